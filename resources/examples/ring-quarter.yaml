name: Ring, a quarter of it between symmetry planes
bodies:
  - revolve:
      circle: { radius: 0.5, center: [0, 1.25] }
flow: { mach: 0.1, reynolds: 30 }
domain:
  boundaries: { ymin: symmetry, zmin: symmetry }
