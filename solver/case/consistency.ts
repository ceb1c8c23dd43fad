import type { InputIssue } from '../errors/input-error.ts';
import { dimensionOf, hasViscosity, sideBoundary, solveDefaults } from './defaults.ts';
import { shapeNames, sideNames, type Boundary, type Shape, type WrittenCase } from './schema.ts';

type Issues = Generator<InputIssue, void>;

/** Beyond this ratio of wall to stream temperature, kelvin and ratios have surely been mixed up. */
const MAX_TEMPERATURE_RATIO = 40;
const USUAL_TEMPERATURE = 250;

/** The keys that each type of boundary reads, beside `type`. */
const boundaryKeys: Partial<Record<Boundary['type'], string[]>> = {
  farfield: ['density', 'velocity', 'pressure'],
  inflow: ['density', 'velocity', 'pressure'],
  fixed: ['density', 'velocity', 'pressure'],
  outflow: ['pressure'],
  isothermal: ['temperature'],
};

function* checkLength(list: unknown[] | undefined, key: string, dimension: number): Issues {
  if (list && list.length !== dimension) {
    yield {
      key,
      message: `must have ${dimension} ${dimension === 1 ? 'entry' : 'entries'} in this ${dimension}D case, not ${list.length}`,
    };
  }
}

function* checkBox(box: { min: number[]; max: number[] }, key: string, dimension: number): Issues {
  yield* checkLength(box.min, `${key}.min`, dimension);
  yield* checkLength(box.max, `${key}.max`, dimension);
  if (box.max.some((high, k) => high <= box.min[k])) {
    yield { key: `${key}.max`, message: 'must be greater than min along every axis' };
  }
}

function* checkShape(shape: Shape, key: string): Issues {
  const given = shapeNames.filter((name) => shape[name]);
  if (given.length !== 1) {
    const found = given.length ? `, not ${given.join(' and ')}` : '';
    yield { key, message: `needs exactly one shape of ${shapeNames.join(', ')}${found}` };
    return;
  }
  const value = shape[given[0]] ?? [];
  const here = `${key}.${given[0]}`;
  if (Array.isArray(value))
    for (const [i, part] of value.entries()) yield* checkShape(part, `${here}[${i}]`);
  else if ('radius' in value) yield* checkLength(value.center, `${here}.center`, 2);
  else if (value.min.length === 3)
    yield { key: `${here}.min`, message: 'bodies are 2D only: give 2 coordinates' };
  else yield* checkBox(value, here, 2);
}

function* checkBoundary(boundary: Boundary, key: string, written: WrittenCase): Issues {
  const allowed = ['type', ...(boundaryKeys[boundary.type] ?? [])];
  for (const name of Object.keys(boundary).filter((name) => !allowed.includes(name))) {
    yield {
      key: `${key}.${name}`,
      message: `does not apply to type ${boundary.type}; allowed here: ${allowed.join(', ')}`,
    };
  }
  yield* checkLength(boundary.velocity, `${key}.velocity`, dimensionOf(written));
  const { flow } = written;
  if (!flow || boundary.temperature === undefined) return;
  const ratio = boundary.temperature / (flow.temperature ?? (flow.speed ? USUAL_TEMPERATURE : 1));
  if (Math.max(ratio, 1 / ratio) > MAX_TEMPERATURE_RATIO) {
    yield {
      key: `${key}.temperature`,
      message: `is ${Number(ratio.toPrecision(3))} times the free stream's. It is in kelvin where flow.temperature or flow.speed is given, and otherwise a ratio to the free stream`,
    };
  }
}

function* checkDomain(written: WrittenCase): Issues {
  const dimension = dimensionOf(written);
  const { min, max, boundaries } = written.domain;
  if (min && max) yield* checkBox({ min, max }, 'domain', dimension);
  else if (min || max) yield { key: 'domain', message: 'needs both min and max' };
  else if (written.bodies.length === 0)
    yield { key: 'domain', message: 'a case needs bodies, or a domain with min and max' };
  else if (written.mesh.cells)
    yield { key: 'mesh.cells', message: 'a uniform grid needs domain.min and domain.max' };
  for (const [side, name] of sideNames.entries()) {
    const boundary = boundaries[name];
    const key = `domain.boundaries.${name}`;
    if (!boundary) continue;
    if (side >= 2 * dimension) {
      yield {
        key,
        message: `a ${dimension}D case has only ${sideNames.slice(0, 2 * dimension).join(', ')}`,
      };
    } else if (
      boundary.type === 'periodic' &&
      sideBoundary(written, side ^ 1).type !== 'periodic'
    ) {
      yield { key, message: `is periodic, so ${sideNames[side ^ 1]} must be periodic too` };
    }
    yield* checkBoundary(boundary, key, written);
  }
}

function* checkFlow(written: WrittenCase): Issues {
  const { flow, gas, initial } = written;
  const dimension = dimensionOf(written);
  if (!flow && !initial)
    yield {
      key: 'flow',
      message: 'a case needs flow (such as { mach: 0.1, reynolds: 40 }) or initial',
    };
  if (flow?.reynolds && gas.mu !== undefined)
    yield { key: 'gas.mu', message: 'give either this or flow.reynolds' };
  if (flow?.alpha && dimension < 2) yield { key: 'flow.alpha', message: 'must be 0 in 1D' };
  if (flow?.beta && dimension < 3) yield { key: 'flow.beta', message: 'applies only in 3D' };
  if (written.equations === 'navier-stokes' && !hasViscosity(written)) {
    yield { key: 'equations', message: 'navier-stokes needs flow.reynolds or gas.mu' };
  }
  if (gas.exponent !== undefined && (gas.viscosity ?? 'power-law') !== 'power-law') {
    yield { key: 'gas.exponent', message: 'applies only to viscosity: power-law' };
  }
  yield* checkLength(initial?.velocity, 'initial.velocity', dimension);
  if (initial?.from !== undefined && Object.keys(initial).length > 1)
    yield { key: 'initial.from', message: 'give either this or density, velocity and pressure' };
}

/** A stream is given either in ratios, by its Mach number, or in SI, by its speed. */
function* checkStream({ flow, gas }: WrittenCase): Issues {
  if (gas.gasConstant !== undefined && flow?.speed === undefined)
    yield { key: 'gas.gasConstant', message: 'applies only with flow.speed' };
  if (!flow) return;
  if (flow.speed === undefined) {
    if (flow.mach === undefined) yield { key: 'flow', message: 'needs mach, or speed in m/s' };
    for (const name of ['pressure', 'altitude'] as const) {
      if (flow[name] !== undefined && flow.mach !== undefined)
        yield {
          key: `flow.${name}`,
          message: 'applies only with flow.speed, in place of flow.mach',
        };
    }
    return;
  }
  for (const name of ['mach', 'reynolds'] as const) {
    if (flow[name] !== undefined)
      yield { key: `flow.${name}`, message: 'follows from flow.speed; give one or the other' };
  }
  if (flow.pressure !== undefined && flow.altitude !== undefined)
    yield { key: 'flow.pressure', message: 'give either this or flow.altitude' };
}

function* checkSolve({ solve, flow, bodies }: WrittenCase): Issues {
  const { mode, scheme, endTime, maxSteps } = solveDefaults(solve);
  const hasTimeScale = flow && bodies.length > 0;
  if (mode === 'unsteady' && (endTime ?? maxSteps) === undefined && !hasTimeScale)
    yield { key: 'solve.mode', message: 'unsteady needs solve.endTime or solve.maxSteps' };
  const allowed = [
    'auto',
    'ssprk53',
    'rk4',
    ...(mode === 'steady' ? ['newton'] : ['bdf2', 'esdirk']),
  ];
  if (!allowed.includes(scheme))
    yield {
      key: 'solve.scheme',
      message: `${scheme} does not apply where solve.mode is ${mode}; allowed: ${allowed.join(', ')}`,
    };
}

/** What is wrong between keys that are each valid alone. */
export function* inconsistencies(written: WrittenCase): Issues {
  const dimension = dimensionOf(written);
  const { bodies, mesh } = written;
  if (bodies.length > 0 && dimension !== 2) {
    yield { key: 'dimension', message: 'must be 2 in a case with bodies' };
    return;
  }
  for (const [i, body] of bodies.entries()) {
    yield* checkShape(body, `bodies[${i}]`);
    if (body.wall) yield* checkBoundary(body.wall, `bodies[${i}].wall`, written);
  }
  yield* checkDomain(written);
  yield* checkFlow(written);
  yield* checkStream(written);
  yield* checkSolve(written);
  yield* checkLength(written.reference.origin, 'reference.origin', dimension);
  yield* checkLength(mesh.cells, 'mesh.cells', dimension);
  if (mesh.cells && mesh.wallSize)
    yield { key: 'mesh.wallSize', message: 'give either this or mesh.cells' };
  for (const [i, region] of mesh.refine.entries())
    yield* checkBox(region, `mesh.refine[${i}]`, dimension);
}
