import { diffusivityOf, dimensionOf, isScalarCase, solveDefaults } from './defaults.ts';
import { FLOW_KEYS, SCALAR_KEYS } from './equation-keys.ts';
import { checkLength, type Issues } from './lengths.ts';
import { scalarWallTypes, type Boundary, type WrittenCase } from './schema.ts';

const scalarSideTypes = [
  ...scalarWallTypes,
  'farfield',
  'outflow',
  'symmetry',
  'periodic',
] as const;

/** The keys that each type of boundary reads in a scalar case, beside `type`. */
export const scalarBoundaryKeys: Partial<Record<Boundary['type'], string[]>> = {
  dirichlet: ['value'],
  neumann: ['value'],
  farfield: ['value'],
};

const HINTS: Record<string, string> = {
  flow: 'give scalar.velocity and scalar.diffusivity',
  gas: 'give scalar.diffusivity',
  'initial.density': 'give initial.value',
  'initial.pressure': 'give initial.value',
  'initial.velocity': 'give scalar.velocity',
  'method.flux': 'the flux of a scalar is the upwind one',
  'mesh.adapt': 'refine with mesh.refine',
  'solve.accuracy': 'a scalar has no forces',
};

type Sections = Record<string, Record<string, unknown> | undefined>;

function isWritten(data: Sections, key: string): boolean {
  const [section, name] = key.split('.');
  return (name ? data[section]?.[name] : data[section]) !== undefined;
}

/** The keys of the other kind of equations. `data` is the case before the schema has added any default. */
export function* foreignKeys(data: unknown, written: WrittenCase): Issues {
  const isScalar = isScalarCase(written);
  for (const key of isScalar ? FLOW_KEYS : SCALAR_KEYS) {
    if (!isWritten(data as Sections, key)) continue;
    const message = isScalar
      ? `applies only to a flow, and this case is advection-diffusion; ${HINTS[key] ?? 'leave it out'}`
      : 'applies only to equations: advection-diffusion';
    yield { key, message };
  }
}

/** A case as it may be written: if it is a scalar one, without the defaults of a gas. */
export function withoutFlowKeys<T extends Pick<WrittenCase, 'equations' | 'scalar'>>(
  input: T,
): object {
  if (!isScalarCase(input)) return input;
  const copy = structuredClone(input) as object as Sections;
  for (const [section, name] of FLOW_KEYS.map((key) => key.split('.')))
    Reflect.deleteProperty(name ? (copy[section] ?? {}) : copy, name ?? section);
  return copy;
}

/** Why a type of boundary does not suit the case's equations, if it does not. */
export function foreignType(
  { type }: Boundary,
  isBody: boolean,
  written: WrittenCase,
): string | undefined {
  const allowed: readonly string[] = isBody ? scalarWallTypes : scalarSideTypes;
  if (isScalarCase(written))
    return allowed.includes(type)
      ? undefined
      : `${type} applies only to a flow; allowed with advection-diffusion: ${allowed.join(', ')}`;
  return scalarWallTypes.some((each) => each === type)
    ? `${type} applies only to equations: advection-diffusion`
    : undefined;
}

export function* checkScalar(written: WrittenCase): Issues {
  const { scalar = {}, initial, method, solve } = written;
  yield* checkLength(scalar.velocity, 'scalar.velocity', dimensionOf(written));
  const isStill = (scalar.velocity ?? []).every((component) => component === 0);
  if (diffusivityOf(written) === 0 && isStill)
    yield {
      key: 'scalar.diffusivity',
      message: 'must be greater than 0 where there is no scalar.velocity',
    };
  if (diffusivityOf(written) > 0 && method.order === 0)
    yield { key: 'method.order', message: 'must be at least 1 with a diffusivity' };
  if (solveDefaults(solve).mode === 'steady' && /\bt\b/.test(String(scalar.exact)))
    yield { key: 'scalar.exact', message: 'can use t only in an unsteady run; give solve.endTime' };
  if (initial?.from !== undefined && initial.value !== undefined)
    yield { key: 'initial.from', message: 'give either this or initial.value' };
}
