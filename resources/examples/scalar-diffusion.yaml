name: Diffusion in a flower with a hole
equations: advection-diffusion
bodies:
  - name: rim
    implicit:
      formula: hypot(x, y) - 1 - 0.15 * cos(5 * atan2(y, x))
      min: [-1.3, -1.3]
      max: [1.3, 1.3]
    fluid: inside
    wall: { type: dirichlet, value: sin(3 * x) * cos(2 * y) }
  - name: hole
    circle: { radius: 0.3, center: [0.1, 0] }
    wall:
      type: neumann
      value: 3 * nx * cos(3 * x) * cos(2 * y) - 2 * ny * sin(3 * x) * sin(2 * y)
scalar:
  diffusivity: 1
  source: 13 * sin(3 * x) * cos(2 * y)
  exact: sin(3 * x) * cos(2 * y)
