# Half of the command module, heat shield first, in metres. The Reynolds number is on its diameter.
name: Apollo capsule at Mach 5
bodies:
  - revolve: { file: apollo.csv }
    wall: { type: isothermal, temperature: 288 }
flow: { mach: 5, reynolds: 1500, alpha: 25, temperature: 288 }
gas: { exponent: 0.78 }
reference: { length: 3.9116 }
domain:
  boundaries: { ymin: symmetry }
