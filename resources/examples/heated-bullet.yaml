name: Heated bullet, a circle joined to a box
bodies:
  - union:
      - circle: { radius: 0.25 }
      - box: { min: [0, -0.25], max: [0.75, 0.25] }
    wall: { type: isothermal, temperature: 400 }
flow: { mach: 0.2, reynolds: 50, temperature: 288 }
gas: { viscosity: power-law, exponent: 0.78 }
