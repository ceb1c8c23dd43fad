import type { Case } from '../case/defaults.ts';
import type { Fact } from '../display/fact.ts';
import { formatCount, formatDuration, formatLength, formatNumber } from '../display/format.ts';
import type { Summary } from '../io/summary.ts';

type Entry = [label: string, value: string | number | false | undefined, unit?: string | false];

const NAMES: Record<string, string> = {
  euler: 'Euler (inviscid)',
  'navier-stokes': 'Navier–Stokes (laminar)',
  'rans-sa': 'RANS, Spalart–Allmaras (turbulent)',
  'advection-diffusion': 'Advection–diffusion',
  upwind: 'Upwind',
  sutherland: 'Sutherland',
  'power-law': 'Power law',
  'lax-friedrichs': 'Lax–Friedrichs',
  roe: 'Roe',
  newton: 'Newton–Krylov',
  constant: 'Constant',
  cartesian: 'Cartesian',
  unstructured: 'Unstructured',
};
const named = (word?: string): string | undefined => word && (NAMES[word] ?? word.toUpperCase());

export const factsOf = (entries: Entry[]): Fact[] =>
  entries.flatMap(([label, value, unit]) => {
    if (value === undefined || value === false) return [];
    const text = typeof value === 'number' ? formatLength(value) : value;
    return { label, value: unit ? `${text}${unit === '°' ? '' : ' '}${unit}` : text };
  });

const pointText = (point: readonly number[]): string => `(${point.map(formatLength).join(', ')})`;
/** Its forces are then for a unit of span. */
export const isPlanar = ({ dimension, isAxisymmetric }: Case): boolean =>
  dimension === 2 && !isAxisymmetric;

export function conditionFacts(input: Case, { flow }: Summary): Fact[] {
  const { dimension, isAxisymmetric, equations, gas, scalar } = input;
  const stream = { ...input.flow, ...flow };
  const reynolds =
    stream.reynolds && stream.reynolds >= 1000 && formatCount(Math.round(stream.reynolds));
  const kind: Entry[] = [
    ['Geometry', isAxisymmetric ? 'Axisymmetric' : `${dimension}D`],
    ['Equations', named(equations)],
  ];
  if (scalar)
    return factsOf([
      ...kind,
      ['Diffusivity', scalar.diffusivity],
      ...(scalar.velocity ?? []).map((part, k): Entry => [`Velocity along ${'xyz'[k]}`, part]),
      ['Source', scalar.source],
      ['Exact solution', scalar.exact],
    ]);
  return factsOf([
    ...kind,
    ['Speed', stream.speed, 'm/s'],
    ['Mach number', stream.mach],
    ['Reynolds number', reynolds || stream.reynolds],
    ['Knudsen number', stream.knudsen],
    ['Angle of attack', stream.alpha, '°'],
    ['Sideslip', stream.beta, '°'],
    ['Altitude', stream.altitude, 'm'],
    ['Pressure', stream.pressure && formatCount(Number(stream.pressure.toPrecision(6))), 'Pa'],
    ['Temperature', stream.temperature, 'K'],
    ['Density', stream.density, 'kg/m³'],
    ['Viscosity', stream.viscosity ?? gas.mu, stream.speed !== undefined && 'Pa s'],
    [
      'Body force',
      input.bodyForce && `(${input.bodyForce.join(', ')})`,
      stream.speed !== undefined && 'N/m³',
    ],
    ['Ratio of specific heats', gas.gamma],
    ['Viscosity law', equations !== 'euler' && named(gas.viscosity)],
    ['Prandtl number', equations !== 'euler' && gas.prandtl],
  ]);
}

export function referenceFacts(input: Case, summary: Summary): Fact[] {
  const { reference, flow, forces } = summary;
  const si = input.flow?.speed !== undefined;
  const { origin } = input.reference;
  const { min, max, boundaries } = input.domain;
  const sides = Map.groupBy(Object.keys(boundaries), (name) => boundaries[name]?.type);
  const walls = new Set(input.bodies.map(({ wall }) => wall.type));
  return factsOf([
    ['Reference length', forces && reference.length, si && 'm'],
    ['Reference area', forces && reference.area, si && (isPlanar(input) ? 'm²/m' : 'm²')],
    ['Moments about', forces && origin && pointText(origin), si && 'm'],
    ['Dynamic pressure', flow?.speed && 0.5 * (flow.density ?? NaN) * flow.speed ** 2, 'Pa'],
    ['Domain from', min && pointText(min), si && 'm'],
    ['Domain to', max && pointText(max), si && 'm'],
    ...[...sides].map(([type, names]): Entry => [
      sides.size > 1 ? `Boundary ${names.join(', ')}` : 'Boundaries',
      type,
    ]),
    ['Walls', walls.size > 0 && [...walls].join(', ')],
  ]);
}

export function wakeFacts(summary: Summary): Fact[] {
  const { wakeLength, clRms, averaging, entropyError, maxTotalPressureLoss, strouhal } = summary;
  const speed = summary.flow?.speed;
  return factsOf([
    ['Wake length over reference length', wakeLength || undefined],
    [
      'Shedding frequency',
      speed && strouhal && (strouhal * speed) / summary.reference.length,
      'Hz',
    ],
    ['Lift coefficient, r.m.s.', clRms],
    ['Cycles in the means', averaging?.cycles || undefined],
    ['Entropy error', entropyError && formatNumber(entropyError, 2)],
    ['Peak total pressure loss', maxTotalPressureLoss && formatNumber(maxTotalPressureLoss, 2)],
  ]);
}

export function meshFacts({ mesh: wanted }: Case, { mesh, unknowns }: Summary): Fact[] {
  return factsOf([
    ['Mesh', wanted.file ? 'From a file' : named(wanted.type)],
    ['Resolution', !wanted.file && (wanted.cells?.join(' × ') ?? wanted.resolution)],
    ['Elements', formatCount(mesh.elements)],
    ['Cut cells', mesh.cut > 0 && formatCount(mesh.cut)],
    ['Merged pieces', mesh.merged > 0 && formatCount(mesh.merged)],
    ['Unknowns', formatCount(unknowns)],
  ]);
}

export function methodFacts({ method, solve, equations, scalar }: Case, summary: Summary): Fact[] {
  const diffuses = scalar ? scalar.diffusivity !== 0 : equations !== 'euler';
  const { backend, threads } = summary;
  return factsOf([
    ['Discontinuous Galerkin', `degree ${method.order}`],
    [
      'Flux',
      [scalar ? scalar.velocity && 'upwind' : method.flux, diffuses && method.viscous]
        .flatMap((word) => named(word || undefined) ?? [])
        .join(', '),
    ],
    ['Scheme', `${named(summary.scheme)}, ${solve.mode}`],
    ['Steps', formatCount(summary.steps)],
    ['Run time', formatDuration(summary.seconds)],
    ['Kernels', `${backend}, ${threads} ${threads === 1 ? 'thread' : 'threads'}`],
  ]);
}
