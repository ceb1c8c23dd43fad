name: Cylinder, Re 20
bodies:
  - circle: { radius: 0.5 }
flow: { mach: 0.1, reynolds: 20 }
