name: Turbulent channel on 8 cells across
equations: rans-sa
# A unit force on a half height of 1 makes a friction velocity of 1, so Re_tau is 1 / mu, or 590.
bodyForce: [1, 0]
gas: { mu: 0.00169492 }
# At this temperature the bulk is at Mach 0.05.
initial: { pressure: 100000 }
domain:
  min: [0, 0]
  max: [6.2832, 2]
  boundaries:
    xmin: periodic
    ymin: { type: isothermal, temperature: 100000 }
    ymax: { type: isothermal, temperature: 100000 }
mesh: { cells: [4, 8] }
method: { enrichment: wall-law }
