name: Cylinder in rarefied air, Mach 5.92
bodies:
  - circle: { radius: 0.5 }
    wall: { type: langmuir, temperature: 293 }
flow: { mach: 5.92, knudsen: 0.016, temperature: 36.6 }
gas: { viscosity: power-law, exponent: 0.78, prandtl: 0.707 }
domain:
  boundaries: { ymin: symmetry }
