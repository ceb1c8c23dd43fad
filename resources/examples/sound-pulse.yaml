name: Sound pulse between a wall and an open end
initial:
  density: (1 + 0.01 * exp(-(x / 0.1)^2))^(1 / 1.4)
  pressure: 1 + 0.01 * exp(-(x / 0.1)^2)
domain:
  min: [-1]
  max: [1]
  boundaries: { xmin: slip, xmax: farfield }
mesh: { cells: [40] }
method: { order: 5 }
solve: { mode: unsteady, scheme: rk4, endTime: 1.2 }
