/** The keys that mean nothing without a gas. */
export const FLOW_KEYS = [
  'flow',
  'gas',
  'bodyForce',
  'reference',
  'initial.density',
  'initial.velocity',
  'initial.pressure',
  'mesh.adapt',
  'method.flux',
  'method.quadrature',
  'method.wallPressure',
  'method.shocks',
  'method.sensor',
  'method.enrichment',
  'method.wallFunction',
  'method.stepAt',
  'solve.forceTolerance',
  'solve.accuracy',
  'outputs.error',
];

/** Those that only `equations: advection-diffusion` reads. */
export const SCALAR_KEYS = ['scalar', 'initial.value'];
