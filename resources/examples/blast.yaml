name: Blast with a pressure ratio of 100,000
initial:
  density: 1
  pressure: 'x < 0.5 ? 1000 : 0.01'
domain:
  min: [0]
  max: [1]
  boundaries: { xmin: slip, xmax: slip }
solve: { mode: unsteady, endTime: 0.012 }
