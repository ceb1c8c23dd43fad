name: Stub wing at 10 degrees, half of it
bodies:
  - extrude:
      implicit: { formula: (x / 0.5)^2 + (y / 0.75)^2 - 1, min: [-0.5, -0.75], max: [0.5, 0.75] }
      from: -0.1
      to: 0.1
flow: { mach: 0.2, reynolds: 50, alpha: 10 }
domain:
  boundaries: { ymin: symmetry }
