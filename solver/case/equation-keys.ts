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

/** A key, or some of its values, that one model of a gas cannot take. */
export interface Exclusion {
  key: string;
  /** With none, any value. */
  values?: readonly unknown[];
  message: string;
}

const NEEDS_RANS = 'applies only to equations: rans-sa';

/** What only `equations: rans-sa` takes. */
const TURBULENT_SETTINGS: readonly Exclusion[] = [
  { key: 'method.enrichment', values: ['wall-law'], message: `wall-law ${NEEDS_RANS}` },
  { key: 'method.wallFunction', values: [true], message: NEEDS_RANS },
];

/** What it refuses, beside langmuir walls. */
const LAMINAR_SETTINGS: readonly Exclusion[] = [
  {
    key: 'flow.knudsen',
    message: 'is for a rarefied gas, and rans-sa is for a turbulent one; give flow.reynolds',
  },
  {
    key: 'solve.scheme',
    values: ['ssprk53', 'rk4'],
    message: 'rans-sa is too stiff for an explicit scheme; leave it out, or name an implicit one',
  },
  {
    key: 'method.shocks',
    values: ['limiter'],
    message: 'the limiter needs explicit steps, which rans-sa cannot take; use viscosity',
  },
  {
    key: 'method.quadrature',
    values: ['taylor'],
    message: 'taylor is too coarse for the source terms of rans-sa; use gauss',
  },
  {
    key: 'method.viscous',
    values: ['br1', 'sipg', 'nipg', 'iipg'],
    message: 'must be br2 with rans-sa',
  },
  {
    key: 'method.enrichment',
    values: ['step'],
    message: 'step does not apply to rans-sa; allowed here: auto, none, wall-law',
  },
  {
    key: 'method.order',
    values: [0],
    message: 'must be at least 1 with rans-sa, which needs gradients within an element',
  },
  { key: 'mesh.adapt', message: 'a rans-sa mesh cannot adapt; refine it with mesh.refine' },
  {
    key: 'solve.accuracy',
    message: 'needs an error estimate, which rans-sa does not have; set mesh.resolution',
  },
  {
    key: 'outputs.error',
    values: ['always'],
    message: 'rans-sa has no error estimate; leave it out, and compare two meshes',
  },
];

export const refusedBy = (equations: unknown): readonly Exclusion[] =>
  equations === 'rans-sa' ? LAMINAR_SETTINGS : TURBULENT_SETTINGS;

/** Those that a case breaks with these equations. `read` gives its value at a path of keys. */
export function exclusionsOf(equations: unknown, read: (path: string[]) => unknown): Exclusion[] {
  return refusedBy(equations).filter(({ key, values }) => {
    const value = read(key.split('.'));
    return values ? values.includes(value) : value !== undefined;
  });
}
