name: Mach 4 shock at rest on a step
# The exact jump. The shock stands in the middle of a cell, where its step is.
initial:
  density: 'x < 0.51 ? 1 : 32 / 7'
  velocity: ['x < 0.51 ? 1 : 7 / 32']
  pressure: 'x < 0.51 ? 1 / 22.4 : 18.5 / 22.4'
domain:
  min: [0]
  max: [1]
  boundaries: { xmin: fixed, xmax: fixed }
mesh: { cells: [50] }
method: { order: 1, enrichment: step }
solve: { endTime: 5 }
