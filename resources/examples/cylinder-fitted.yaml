name: Cylinder at Re 40 on a body-fitted mesh
mesh: { file: cylinder-ring.msh }
flow: { mach: 0.1, reynolds: 40 }
domain:
  boundaries: { cylinder: adiabatic, far: farfield }
method: { order: 3 }
