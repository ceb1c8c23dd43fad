# Half of a vehicle with a chisel nose, a 10° ramp under it, sharp chines and two fins.
name: Hypersonic glider
bodies:
  - file: glider.stl
    smooth: false
    wall: { type: isothermal, temperature: 1100 }
flow: { mach: 4.98, reynolds: 1477, temperature: 184.6 }
gas: { exponent: 0.78 }
domain:
  boundaries: { ymin: symmetry }
