import type { Solution } from '../../dg/solution.ts';
import { range } from '../../numerics/arrays.ts';
import { legendre } from '../../numerics/polynomials.ts';
import { gauss } from '../../numerics/quadrature.ts';
import type { Family, Wave } from '../../physics/riemann/waves.ts';

export const VARIABLES = 3;

/** A node stays put, holds a jump that is yet to break up into its waves, or follows one of those. */
const ROLES = [
  'still',
  'jump',
  'backward fan',
  'backward shock',
  'contact',
  'forward shock',
  'forward fan',
] as const;
export type Role = (typeof ROLES)[number];

export function roleOf({ family, isFan }: Wave): Role {
  if (family === 0) return 'contact';
  return `${family < 0 ? 'backward' : 'forward'} ${isFan ? 'fan' : 'shock'}`;
}

export function familyOf(role: Role): Family | undefined {
  if (role === 'still' || role === 'jump') return undefined;
  return role === 'contact' ? 0 : role.startsWith('backward') ? -1 : 1;
}

/** An element of a 1D mesh whose nodes move. */
export interface Segment {
  from: number;
  to: number;
  /** That of the node at `from`. */
  role: Role;
  /** [Legendre polynomial][variable] */
  coefficients: Float64Array;
}

/** After its coefficients, the solution of such a mesh has the nodes, and then their roles. */
export const nodeRecord = (nodes: readonly number[], roles: readonly Role[]): number[] => [
  ...nodes,
  ...roles.map((role) => ROLES.indexOf(role)),
];

export function segmentsOf(solution: Solution, count: number): Segment[] {
  const first = solution.length - 2 * (count + 1);
  const size = first / count;
  return range(count).map((e) => ({
    from: solution[first + e],
    to: solution[first + e + 1],
    role: ROLES[solution[first + count + 1 + e]],
    coefficients: solution.subarray(e * size, (e + 1) * size),
  }));
}

export function solutionOf(segments: readonly Segment[]): Solution {
  const record = nodeRecord(
    [segments[0].from, ...segments.map(({ to }) => to)],
    [...segments.map(({ role }) => role), 'still'],
  );
  const size = segments[0].coefficients.length;
  const solution = new Float64Array(segments.length * size + record.length);
  segments.forEach(({ coefficients }, e) => solution.set(coefficients, e * size));
  solution.set(record, segments.length * size);
  return solution;
}

export const degreeOf = ({ coefficients }: Segment): number => coefficients.length / VARIABLES - 1;

export const meanOf = ({ coefficients }: Segment): number[] => [
  ...coefficients.subarray(0, VARIABLES),
];

/** The state at ξ, from -1 to 1. */
export function stateAt(segment: Segment, xi: number): number[] {
  const { values } = legendre(degreeOf(segment), xi);
  return range(VARIABLES).map((v) =>
    values.reduce((sum, value, j) => sum + value * segment.coefficients[j * VARIABLES + v], 0),
  );
}

/** The L2 projection of `sources` on one segment. It is exact on each of them, and so conserves. */
export function transfer(
  sources: readonly Segment[],
  from: number,
  to: number,
  role: Role,
): Segment {
  const degree = degreeOf(sources[0]);
  const { nodes, weights } = gauss(degree + 1);
  const coefficients = new Float64Array(sources[0].coefficients.length);
  for (const source of sources) {
    const [low, high] = [Math.max(from, source.from), Math.min(to, source.to)];
    const local = (start: number, end: number, q: number): number =>
      (2 * (low - start + nodes[q] * (high - low))) / (end - start) - 1;
    weights.forEach((weight, q) => {
      const state = stateAt(source, local(source.from, source.to, q));
      const share = (weight * (high - low)) / (to - from);
      legendre(degree, local(from, to, q)).values.forEach((value, j) =>
        state.forEach((u, v) => (coefficients[j * VARIABLES + v] += share * value * u)),
      );
    });
  }
  return { from, to, role, coefficients };
}

/** A polynomial that overshoots may leave a part with no positive mean. Both then get the whole one's. */
export function divided(whole: Segment, place: number): Segment[] {
  const partsOf = (source: Segment): Segment[] => [
    transfer([source], whole.from, place, whole.role),
    transfer([source], place, whole.to, 'still'),
  ];
  const parts = partsOf(whole);
  const isPositive = parts.map(meanOf).every(([rho, m, E]) => rho > 0 && 2 * rho * E > m * m);
  const coefficients = whole.coefficients.map((value, i) => (i < VARIABLES ? value : 0));
  return isPositive ? parts : partsOf({ ...whole, coefficients });
}
