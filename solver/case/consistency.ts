import type { InputIssue } from '../errors/input-error.ts';
import { dimensionOf, hasViscosity, sideBoundary } from './defaults.ts';
import { shapeNames, sideNames, type Boundary, type Shape, type WrittenCase } from './schema.ts';

type Issues = Generator<InputIssue, void>;

/** Beyond this ratio of wall to stream temperature, kelvin and ratios have surely been mixed up. */
const MAX_TEMPERATURE_RATIO = 40;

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
  const ratio = boundary.temperature / (flow.temperature ?? 1);
  if (Math.max(ratio, 1 / ratio) > MAX_TEMPERATURE_RATIO) {
    yield {
      key: `${key}.temperature`,
      message: `is ${Number(ratio.toPrecision(3))} times the free stream's. It is in kelvin where flow.temperature is given, and otherwise a ratio to the free stream`,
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
  const { flow, gas, initial, solve } = written;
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
  const hasTimeScale = flow && written.bodies.length > 0;
  if (
    solve.mode === 'unsteady' &&
    (solve.endTime ?? solve.maxSteps) === undefined &&
    !hasTimeScale
  ) {
    yield { key: 'solve.mode', message: 'unsteady needs solve.endTime or solve.maxSteps' };
  }
  yield* checkLength(initial?.velocity, 'initial.velocity', dimension);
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
  yield* checkLength(written.reference.origin, 'reference.origin', dimension);
  yield* checkLength(mesh.cells, 'mesh.cells', dimension);
  if (mesh.cells && mesh.wallSize)
    yield { key: 'mesh.wallSize', message: 'give either this or mesh.cells' };
  for (const [i, region] of mesh.refine.entries())
    yield* checkBox(region, `mesh.refine[${i}]`, dimension);
}
