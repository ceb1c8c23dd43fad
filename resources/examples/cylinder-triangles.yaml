name: Cylinder at Re 40 on triangles
bodies:
  - circle: { radius: 0.5 }
flow: { mach: 0.1, reynolds: 40 }
domain: { min: [-30, -30], max: [30, 30], shape: round }
mesh: { type: unstructured }
method: { order: 2, stabilisation: scaling }
