name: Hot cylinder in a potential flow, Pe 40
equations: advection-diffusion
bodies:
  - circle: { radius: 0.5 }
    wall: { type: dirichlet, value: 1 }
scalar:
  diffusivity: 0.025
  velocity:
    - 1 - 0.25 * (x^2 - y^2) / (x^2 + y^2)^2
    - -0.5 * x * y / (x^2 + y^2)^2
