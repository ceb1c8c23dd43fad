name: NACA 0012, turbulent, at 10°
equations: rans-sa
bodies:
  - naca: '0012'
flow: { mach: 0.15, reynolds: 6e6, alpha: 10 }
reference: { origin: [0.25, 0] }
