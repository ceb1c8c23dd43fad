name: NACA 0012 at Mach 0.8
bodies:
  - naca: '0012'
flow: { mach: 0.8, alpha: 1.25 }
