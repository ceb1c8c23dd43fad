name: Inviscid sphere on tetrahedra
bodies:
  - sphere: { radius: 1 }
flow: { mach: 0.2 }
domain:
  min: [-5, 0, 0]
  max: [5, 5, 5]
  boundaries: { ymin: symmetry, zmin: symmetry }
mesh: { type: unstructured }
