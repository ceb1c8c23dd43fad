name: Ellipse at incidence, from a formula
bodies:
  - implicit:
      formula: (x / 0.5)^2 + (y / 0.125)^2 - 1
      min: [-0.6, -0.2]
      max: [0.6, 0.2]
flow: { mach: 0.2, reynolds: 100, alpha: 10 }
reference: { origin: [-0.25, 0] }
