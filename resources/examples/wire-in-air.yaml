name: Wire of 0.1 mm in air, in SI
bodies:
  - circle: { radius: 0.00005 }
flow: { speed: 6, altitude: 1000 }
