name: Cylinder, Re 100, shedding vortices
bodies:
  - circle: { radius: 0.5 }
flow: { mach: 0.1, reynolds: 100 }
solve: { mode: unsteady }
