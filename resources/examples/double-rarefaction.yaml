name: Double rarefaction to a near vacuum
initial:
  density: 1
  velocity: ['x < 0.5 ? -2 : 2']
  pressure: 0.4
domain:
  min: [0]
  max: [1]
  boundaries: { xmin: fixed, xmax: fixed }
solve: { mode: unsteady, endTime: 0.15 }
