name: Sphere at Mach 10
dimension: axisymmetric
bodies:
  - circle: { radius: 0.5 }
flow: { mach: 10, temperature: 36 }
