name: Cylinder, Re 100, on a mesh that follows its vortices
bodies:
  - circle: { radius: 0.5 }
flow: { mach: 0.1, reynolds: 100 }
mesh: { adapt: {} }
solve: { mode: unsteady }
