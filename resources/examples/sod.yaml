name: Sod's shock tube
initial:
  density: 'x < 0.5 ? 1 : 0.125'
  pressure: 'x < 0.5 ? 1 : 0.1'
domain:
  min: [0]
  max: [1]
  boundaries: { xmin: slip, xmax: slip }
solve: { mode: unsteady, endTime: 0.2 }
