# The flow is smooth, so the entropy error measures the method.
name: Bump in a channel at Mach 0.5
bodies:
  - implicit:
      formula: y - 0.0625 * exp(-25 * x^2)
      min: [-1.6, -0.1]
      max: [1.6, 0.1]
flow: { mach: 0.5 }
domain:
  min: [-1.5, 0]
  max: [1.5, 0.8]
  boundaries: { ymin: slip, ymax: slip }
mesh: { cells: [50, 9] }
method: { order: 4 }
