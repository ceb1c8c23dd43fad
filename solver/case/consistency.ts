import { checkAccuracy } from './accuracy.ts';
import { checkAdaptation } from './adaptation.ts';
import {
  dimensionOf,
  hasViscosity,
  isScalarCase,
  sideBoundary,
  solveDefaults,
} from './defaults.ts';
import { checkBox, checkLength, type Issues } from './lengths.ts';
import { checkScalar, foreignType, scalarBoundaryKeys } from './scalar-keys.ts';
import { ROUND_SIDE, sideNames, type Boundary, type WrittenCase } from './schema.ts';
import { checkShape } from './shapes.ts';
import { checkTurbulence } from './turbulence.ts';

/** Beyond this ratio of wall to stream temperature, kelvin and ratios have surely been mixed up. */
const MAX_TEMPERATURE_RATIO = 40;
const USUAL_TEMPERATURE = 250;

/** The keys that each type of boundary reads, beside `type`. */
const boundaryKeys: Partial<Record<Boundary['type'], string[]>> = {
  farfield: ['density', 'velocity', 'pressure'],
  inflow: ['density', 'velocity', 'pressure'],
  fixed: ['density', 'velocity', 'pressure'],
  outflow: ['pressure'],
  adiabatic: ['velocity'],
  isothermal: ['temperature', 'velocity'],
  langmuir: ['temperature', 'velocity'],
};

function* checkBoundary(boundary: Boundary, key: string, written: WrittenCase): Issues {
  const foreign = foreignType(boundary, key.startsWith('bodies'), written);
  if (foreign) return yield { key: `${key}.type`, message: foreign };
  const keys = isScalarCase(written) ? scalarBoundaryKeys : boundaryKeys;
  const allowed = ['type', ...(keys[boundary.type] ?? [])];
  for (const name of Object.keys(boundary).filter((name) => !allowed.includes(name))) {
    yield {
      key: `${key}.${name}`,
      message: `does not apply to type ${boundary.type}; allowed here: ${allowed.join(', ')}`,
    };
  }
  const { flow } = written;
  if (boundary.velocity !== 'stream')
    yield* checkLength(boundary.velocity, `${key}.velocity`, dimensionOf(written));
  else if (!flow)
    yield { key: `${key}.velocity`, message: 'can be stream only in a case with flow' };
  if (boundary.type === 'langmuir' && written.equations === 'rans-sa')
    yield {
      key: `${key}.type`,
      message: 'langmuir is for a rarefied gas, and rans-sa is for a turbulent one; use isothermal',
    };
  else if (!flow && boundary.type === 'langmuir')
    yield {
      key: `${key}.type`,
      message:
        'can be langmuir only in a case with flow, since the gas slips toward the free stream',
    };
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
  if (written.mesh.file) {
    if (written.domain.shape)
      yield { key: 'domain.shape', message: 'give either this or mesh.file' };
  } else if (min && max) yield* checkBox({ min, max }, 'domain', dimension);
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
  }
  for (const [name, boundary] of Object.entries(boundaries))
    if (boundary) yield* checkBoundary(boundary, `domain.boundaries.${name}`, written);
}

/** A box has its sides and a round domain has one. The names in a file are checked as it is read. */
function* checkBoundaryNames({ domain, mesh }: WrittenCase): Issues {
  const allowed: readonly string[] = domain.shape === 'round' ? [ROUND_SIDE] : sideNames;
  for (const [name, boundary] of Object.entries(domain.boundaries)) {
    const key = `domain.boundaries.${name}`;
    if (!mesh.file && !allowed.includes(name))
      yield { key, message: `unknown key; allowed here: ${allowed.join(', ')}` };
    else if (boundary?.type === 'periodic' && !sideNames.some((side) => side === name))
      yield {
        key,
        message: 'only opposite sides of a box, such as xmin and xmax, can be periodic',
      };
  }
}

function* checkAxis(written: WrittenCase): Issues {
  const { domain, flow, mesh } = written;
  if (flow?.alpha) yield { key: 'flow.alpha', message: 'must be 0 in an axisymmetric case' };
  if (domain.min && domain.min[1] < 0)
    yield { key: 'domain.min', message: 'y is the radius here, and cannot be negative' };
  if (domain.shape === 'round')
    yield { key: 'domain.shape', message: 'must be box in an axisymmetric case' };
  const { type } = sideBoundary(written, 2);
  if (
    type === 'periodic' ||
    (!mesh.file && !domain.min?.[1] && type !== 'symmetry' && type !== 'slip')
  )
    yield {
      key: 'domain.boundaries.ymin',
      message: type === 'periodic' ? 'a radius cannot be periodic' : 'is the axis; leave it out',
    };
}

function* checkMesh(written: WrittenCase): Issues {
  const dimension = dimensionOf(written);
  const { mesh, domain } = written;
  yield* checkLength(mesh.cells, 'mesh.cells', dimension);
  if (mesh.cells && mesh.wallSize)
    yield { key: 'mesh.wallSize', message: 'give either this or mesh.cells' };
  for (const [i, region] of mesh.refine.entries())
    yield* checkBox(region, `mesh.refine[${i}]`, dimension);
  if (dimension === 1 && (mesh.type === 'unstructured' || domain.shape === 'round'))
    yield { key: 'mesh.type', message: 'a 1D mesh is cartesian, in a box' };
  if (domain.shape === 'round') {
    if (mesh.type === 'cartesian')
      yield { key: 'domain.shape', message: 'round needs mesh.type: unstructured' };
    const sides = domain.max?.map((high, k) => high - (domain.min?.[k] ?? 0)) ?? [];
    if (sides.some((side) => Math.abs(side / sides[0] - 1) > 1e-9))
      yield { key: 'domain.max', message: 'a round domain needs a box with equal sides' };
  }
  if (!mesh.file) return;
  const generating = { ...mesh, type: mesh.type === 'cartesian', refine: mesh.refine.length };
  for (const name of ['type', 'cells', 'wallSize', 'refine'] as const)
    if (generating[name]) yield { key: `mesh.${name}`, message: 'give either this or mesh.file' };
}

function* checkFlow(written: WrittenCase): Issues {
  const { flow, gas, initial } = written;
  const dimension = dimensionOf(written);
  if (!flow && !initial)
    yield {
      key: 'flow',
      message: 'a case needs flow (such as { mach: 0.1, reynolds: 40 }) or initial',
    };
  if (flow?.reynolds && flow.knudsen)
    yield { key: 'flow.knudsen', message: 'give either this or flow.reynolds' };
  for (const name of ['reynolds', 'knudsen'] as const)
    if (flow?.[name] && gas.mu !== undefined)
      yield { key: 'gas.mu', message: `give either this or flow.${name}` };
  if (flow?.alpha && dimension < 2) yield { key: 'flow.alpha', message: 'must be 0 in 1D' };
  if (flow?.beta && dimension < 3) yield { key: 'flow.beta', message: 'applies only in 3D' };
  if (written.equations === 'navier-stokes' && !hasViscosity(written)) {
    yield {
      key: 'equations',
      message: 'navier-stokes needs flow.reynolds, flow.knudsen or gas.mu',
    };
  }
  if (gas.exponent !== undefined && (gas.viscosity ?? 'power-law') !== 'power-law') {
    yield { key: 'gas.exponent', message: 'applies only to viscosity: power-law' };
  }
  yield* checkLength(initial?.velocity, 'initial.velocity', dimension);
  yield* checkLength(written.bodyForce, 'bodyForce', dimension);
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
  for (const name of ['mach', 'reynolds', 'knudsen'] as const) {
    if (flow[name] !== undefined)
      yield { key: `flow.${name}`, message: 'follows from flow.speed; give one or the other' };
  }
  if (flow.pressure !== undefined && flow.altitude !== undefined)
    yield { key: 'flow.pressure', message: 'give either this or flow.altitude' };
}

function* checkSolve({ solve, flow, bodies, mesh }: WrittenCase): Issues {
  const { mode, scheme, endTime, maxSteps } = solveDefaults(solve);
  const hasTimeScale = flow && (bodies.length > 0 || mesh.file);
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

function* checkQuadrature({ method }: WrittenCase): Issues {
  if (method.quadrature !== 'taylor') return;
  if (method.order !== 1)
    yield {
      key: 'method.quadrature',
      message:
        'taylor is of second order, and applies only with method.order: 1; give that, or use gauss',
    };
  if (method.enrichment === 'step')
    yield {
      key: 'method.quadrature',
      message: 'taylor needs a linear basis, which method.enrichment does not leave; use gauss',
    };
}

/** What is wrong between keys that are each valid alone. */
export function* inconsistencies(written: WrittenCase): Issues {
  const dimension = dimensionOf(written);
  const { bodies } = written;
  if (bodies.length > 0 && dimension === 1)
    return yield { key: 'dimension', message: 'cannot be 1 in a case with bodies' };
  const place = written.dimension === 'axisymmetric' ? 'axisymmetric' : dimension === 3 ? 3 : 2;
  for (const [i, body] of bodies.entries()) {
    yield* checkShape(body, `bodies[${i}]`, place);
    if (body.wall) yield* checkBoundary(body.wall, `bodies[${i}].wall`, written);
  }
  const [, second] = [...bodies.keys()].filter((i) => bodies[i].fluid === 'inside');
  if (second)
    yield {
      key: `bodies[${second}].fluid`,
      message: 'can be inside for one body only; join the shapes in a union',
    };
  yield* checkDomain(written);
  yield* checkBoundaryNames(written);
  if (place === 'axisymmetric') yield* checkAxis(written);
  yield* isScalarCase(written) ? checkScalar(written) : checkFlow(written);
  yield* checkStream(written);
  yield* checkSolve(written);
  yield* checkLength(written.reference.origin, 'reference.origin', dimension);
  yield* checkMesh(written);
  yield* checkTurbulence(written);
  // It refuses these outright, so advice on their use would mislead.
  if (written.equations === 'rans-sa') return;
  yield* checkAccuracy(written);
  yield* checkAdaptation(written, solveDefaults(written.solve).mode);
  yield* checkQuadrature(written);
}
