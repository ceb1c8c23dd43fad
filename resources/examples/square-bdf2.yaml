name: Square, Re 100, with BDF2 and the Roe flux
bodies:
  - box: { min: [-0.5, -0.5], max: [0.5, 0.5] }
flow: { mach: 0.1, reynolds: 100 }
mesh: { resolution: coarse }
method: { flux: roe, viscous: br2 }
solve: { scheme: bdf2, timeStep: 0.1, endTime: 120 }
