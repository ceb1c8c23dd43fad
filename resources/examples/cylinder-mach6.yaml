name: Cylinder at Mach 6
bodies:
  - circle: { radius: 0.5 }
flow: { mach: 6, temperature: 60 }
