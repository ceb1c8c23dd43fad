name: Cylinder, Re 40
bodies:
  - circle: { radius: 0.5 }
flow: { mach: 0.1, reynolds: 40 }
