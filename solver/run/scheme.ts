import { TRANSONIC_MACH, type Case } from '../case/defaults.ts';
import { boxStiffness } from '../dg/template.ts';
import { refuse } from '../errors/input-error.ts';
import { extent, type Box } from '../numerics/space.ts';
import type { Equations } from '../physics/equations.ts';
import { freeStream, machNumber } from '../physics/free-stream.ts';
import type { Gas } from '../physics/gas.ts';
import { siStream } from '../physics/units.ts';
import { stateOf } from './conditions.ts';
import { fitsImplicitly } from './memory.ts';
import type { ResolvedCase } from './resolve.ts';
import type { ShockRisk } from './shock-risk.ts';

type Scheme = Exclude<Case['solve']['scheme'], 'auto'>;

/** A case whose scheme is chosen, with the defaults that follow from that. */
export interface SchemedCase extends ResolvedCase {
  method: Required<Case['method']> & { shocks: Exclude<Case['method']['shocks'], 'auto'> };
  solve: Omit<Case['solve'], 'scheme'> & { scheme: Scheme; cfl: number };
}

export const isImplicit = (scheme: Case['solve']['scheme']): boolean =>
  ['newton', 'bdf2', 'esdirk'].includes(scheme);

/** Whether the stiffest element sets the time step of all. */
export function hasOneExplicitStep({ solve }: Case): boolean {
  return solve.mode === 'unsteady' && !isImplicit(solve.scheme);
}

/** The explicit steps that cost as much as an implicit one, as measured on 2D cases at degree 3. */
const IMPLICIT_COST = 100;
/** The stream passes about this share of a body in an implicit step. */
const STEP_PER_BODY = 0.3;
/** An explicit step, in the time scales of the smallest cell. */
const EXPLICIT_REACH = 4;

export interface Scales {
  cells: readonly Box[];
  /** Absent where there is no body. */
  bodySize?: number;
  equations: Equations;
  gas: Gas<number>;
  shockRisk: ShockRisk;
}

/** Whether sound or the smallest cell would hold explicit steps far below what the flow needs. */
function isStiff(input: ResolvedCase, { cells, bodySize, equations, gas }: Scales): boolean {
  // Without a stream, sound may be the very subject of the case.
  if (!input.flow && !input.scalar) return false;
  // A shock crosses a cell in a few explicit steps.
  if ((machNumber(input) ?? 0) >= TRANSONIC_MACH) return false;
  const sides = extent(cells.reduce((a, b) => (extent(b)[0] < extent(a)[0] ? b : a)));
  const { convective, viscous } = boxStiffness(input.method.order, sides);
  const state = stateOf(gas, freeStream(input));
  const rate = Math.hypot(
    convective * (equations.waveSpeed(gas, state) as number),
    viscous * ((equations.diffusion?.diffusivity(gas, state) ?? 0) as number),
  );
  const speed = input.scalar ? gas.streamX : 1;
  const step = (STEP_PER_BODY * (bodySize ?? Math.min(...sides))) / speed;
  const duration = (input.solve.endTime ?? Infinity) * (siStream(input)?.speed ?? 1);
  // An implicit run spends its first twenty steps or so on growing them.
  return Math.min(step, duration / 20) > (IMPLICIT_COST * EXPLICIT_REACH) / rate;
}

function fasterScheme(input: ResolvedCase, scales: Scales): Scheme {
  const { method, solve } = input;
  if (input.equations === 'rans-sa') return solve.mode === 'steady' ? 'newton' : 'esdirk';
  if (method.shocks === 'limiter') return 'ssprk53';
  if (solve.mode === 'steady' && (solve.accuracy ?? input.mesh.adapt)) return 'newton';
  // Explicit steps would take days over a 3D body that is too large for Newton's method.
  if (solve.mode === 'steady' && input.dimension === 3 && scales.bodySize) return 'newton';
  if (
    !fitsImplicitly(
      scales.cells.length,
      { order: method.order, space: method.space ?? 'total' },
      scales.equations,
    )
  )
    return 'ssprk53';
  if (solve.mode === 'steady') return 'newton';
  // Who gives a step, or a CFL number, has a kind of scheme in mind.
  if (solve.timeStep !== undefined) return 'esdirk';
  return solve.cfl === undefined && isStiff(input, scales) ? 'esdirk' : 'ssprk53';
}

function steadyDefaults({ solve, scalar }: Case, scheme: Scheme): Partial<SchemedCase['solve']> {
  const tolerance = solve.tolerance ?? (scalar ? 1e-10 : 1e-8);
  if (scheme === 'newton')
    return { tolerance, maxSteps: solve.maxSteps ?? 400, cfl: solve.cfl ?? (scalar ? 1000 : 10) };
  const maxSteps = solve.maxSteps ?? 500_000;
  if (scalar) return { tolerance, maxSteps };
  return {
    tolerance,
    maxSteps,
    // Who asks for a residual means it, and is not stopped earlier by the forces.
    forceTolerance: solve.forceTolerance ?? (solve.tolerance === undefined ? 1e-4 : 0),
  };
}

/** In a wake, fourth-order steps at the looser one still err several times less than a medium mesh. */
function stepTolerance({ bodies, flow, mesh, scalar }: ResolvedCase, scheme: Scheme): number {
  // A scalar is measured against its whole spread, though it may vary in a few elements alone.
  if (scalar) return 1e-6;
  const isWake = flow && (bodies.length > 0 || mesh.file);
  // The error is a mean over the elements, of which an adapted mesh has fewer in the wake.
  const isLoose = isWake && mesh.resolution !== 'fine' && !mesh.adapt;
  return scheme === 'esdirk' && isLoose ? 3e-4 : 1e-4;
}

function defaultFlux(input: ResolvedCase, risk: ShockRisk): SchemedCase['method']['flux'] {
  const { dimension, bodies, equations } = input;
  // HLLC lets a shock that lies along the grid break up into a carbuncle.
  if (dimension > 1 && risk === 'strong') return 'hll';
  // Behind an inviscid 3D body, errors roll up into vortices unless the flux damps shear.
  return dimension === 3 && bodies.length > 0 && equations === 'euler' ? 'lax-friedrichs' : 'hllc';
}

export function withScheme(input: ResolvedCase, scales: Scales): SchemedCase {
  const { method, solve } = input;
  const scheme: Scheme = solve.scheme === 'auto' ? fasterScheme(input, scales) : solve.scheme;
  const implicit = isImplicit(scheme);
  const { tolerance = implicit ? stepTolerance(input, scheme) : undefined } = solve;
  if (implicit && method.shocks === 'limiter')
    refuse(
      'method.shocks',
      `a limiter needs an explicit scheme, and stalls ${scheme}; use viscosity, or leave solve.scheme out`,
    );
  const shocks =
    method.shocks !== 'auto'
      ? method.shocks
      : method.order > 0 && scales.shockRisk !== 'none'
        ? 'viscosity'
        : 'none';
  const isImmersed = input.bodies.length > 0 && method.enrichment !== 'wall-law';
  return {
    ...input,
    method: {
      ...method,
      shocks,
      // A turbulent case settles these once it has its mesh.
      enrichment: method.enrichment === 'auto' ? 'none' : method.enrichment,
      wallFunction: method.wallFunction ?? (input.equations === 'rans-sa' && isImmersed),
      flux: method.flux ?? defaultFlux(input, scales.shockRisk),
      space: method.space ?? (implicit || input.mesh.type === 'unstructured' ? 'total' : 'tensor'),
      viscous: method.viscous ?? (implicit ? 'br2' : 'br1'),
    },
    solve: {
      ...solve,
      scheme,
      cfl: solve.cfl ?? 0.8,
      ...(solve.mode === 'steady' ? steadyDefaults(input, scheme) : { tolerance }),
    },
  };
}
