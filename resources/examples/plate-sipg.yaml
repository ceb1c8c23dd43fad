name: Plate across the stream, by interior penalty
bodies:
  - box: { min: [-0.03, -0.5], max: [0.03, 0.5] }
flow: { mach: 0.1, reynolds: 20 }
reference: { length: 1 }
method: { viscous: sipg }
