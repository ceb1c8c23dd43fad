name: Channel with a cylinder, Re 20
bodies:
  - circle: { radius: 0.05, center: [0.2, 0.2] }
flow: { mach: 0.01, reynolds: 20 }
domain:
  min: [0, 0]
  max: [2.2, 0.41]
  boundaries:
    xmin: { type: inflow, velocity: [6 * y * (0.41 - y) / 0.41^2, 0] }
    xmax: outflow
    ymin: adiabatic
    ymax: adiabatic
