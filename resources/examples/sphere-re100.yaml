name: Sphere at Re 100
bodies:
  - sphere: { radius: 0.5 }
flow: { mach: 0.1, reynolds: 100 }
