# The initial state is the exact solution, so the entropy error measures the method.
name: Supersonic vortex between curved walls
bodies:
  - circle: { radius: 1 }
  - subtract:
      - box: { min: [-1, -1], max: [2, 2] }
      - circle: { radius: 1.384 }
initial:
  density: (1 + 0.2 * 2.25^2 * (1 - 1 / (x^2 + y^2)))^2.5
  velocity: [2.25 * y / (x^2 + y^2), -2.25 * x / (x^2 + y^2)]
  pressure: (1 + 0.2 * 2.25^2 * (1 - 1 / (x^2 + y^2)))^3.5 / 1.4
domain:
  min: [0, 0]
  max: [1.43, 1.43]
  boundaries: { xmin: inflow, ymin: outflow }
mesh: { cells: [24, 24] }
method: { order: 2, space: total, flux: lax-friedrichs }
