name: NACA 4412 over a moving road
bodies:
  - naca: '4412'
    rotate: -6
flow: { mach: 0.1, reynolds: 500 }
reference: { length: 1 }
domain:
  min: [-64, -0.25]
  max: [64, 64]
  boundaries:
    ymin: { type: adiabatic, velocity: stream }
