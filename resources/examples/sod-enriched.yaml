name: Sod's tube with steps that follow its waves
initial:
  density: 'x < 0 ? 1 : 0.125'
  pressure: 'x < 0 ? 1 : 0.1'
domain:
  min: [-0.5]
  max: [0.5]
  boundaries: { xmin: fixed, xmax: fixed }
mesh: { cells: [20] }
method: { order: 1, enrichment: step, stepAt: shock }
solve: { endTime: 0.15 }
