name: Lax's shock tube
initial:
  density: 'x < 0.5 ? 0.445 : 0.5'
  velocity: ['x < 0.5 ? 0.698 : 0']
  pressure: 'x < 0.5 ? 3.528 : 0.571'
domain:
  min: [0]
  max: [1]
  boundaries: { xmin: fixed, xmax: fixed }
solve: { mode: unsteady, endTime: 0.13 }
