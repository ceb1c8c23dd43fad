name: Warm fibre of 2 µm in air, with slip
bodies:
  - circle: { radius: 1.0e-6 }
    wall: { type: langmuir, temperature: 330 }
flow: { speed: 30 }
