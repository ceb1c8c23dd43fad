name: A vortex winds up a front
equations: advection-diffusion
# Each circle turns at its own rate.
scalar:
  diffusivity: 0
  velocity:
    - -y * 2.598 * tanh(hypot(x, y)) / cosh(hypot(x, y))^2 / hypot(x, y)
    - x * 2.598 * tanh(hypot(x, y)) / cosh(hypot(x, y))^2 / hypot(x, y)
  exact: tanh(hypot(x, y) * sin(atan2(y, x) - t * 2.598 * tanh(hypot(x, y)) / cosh(hypot(x, y))^2 / hypot(x, y)))
initial: { value: tanh(y) }
domain:
  min: [-4, -4]
  max: [4, 4]
mesh: { cells: [32, 32] }
solve: { endTime: 6 }
