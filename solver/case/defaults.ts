import { siMach } from './atmosphere.ts';
import { sideNames, type Boundary, type Shape, type Wall, type WrittenCase } from './schema.ts';
import { profileOf, shapeDimension, withSmoothing } from './shapes.ts';

/** From here even slender bodies are likely to have shocks. */
export const TRANSONIC_MACH = 0.65;

export type Body = Shape & { name: string; wall: Wall; fluid?: 'outside' | 'inside' };

/** A valid case with every default that does not need the geometry. */
export interface Case extends WrittenCase {
  dimension: 1 | 2 | 3;
  /** Written as `dimension: axisymmetric`. The dimension is then 2. */
  isAxisymmetric?: boolean;
  /** Whether the dimension is a guess, until `mesh.file` is read. */
  isDimensionOpen?: boolean;
  equations: NonNullable<WrittenCase['equations']>;
  bodies: Body[];
  gas: WrittenCase['gas'] & { viscosity: NonNullable<WrittenCase['gas']['viscosity']> };
  mesh: WrittenCase['mesh'] & Required<Pick<WrittenCase['mesh'], 'type' | 'resolution'>>;
  method: WrittenCase['method'] & { order: number };
  solve: WrittenCase['solve'] & { mode: 'steady' | 'unsteady' };
}

/** Whether anything beside its mesh file says that a case is 3D. */
function hasThirdAxis({
  flow,
  scalar,
  initial,
  reference,
  domain: { boundaries },
}: WrittenCase): boolean {
  const states = [scalar, initial, ...Object.values(boundaries)];
  const lists = [reference.origin, ...states.map((state) => state?.velocity)];
  return (
    Boolean(flow?.beta || boundaries.zmin || boundaries.zmax) ||
    lists.some((list) => Array.isArray(list) && list.length === 3)
  );
}

export function dimensionOf(written: WrittenCase): Case['dimension'] {
  if (written.dimension === 'axisymmetric') return 2;
  if (written.dimension) return written.dimension;
  if (written.bodies.length > 0) return shapeDimension(written.bodies[0]);
  if (written.mesh.file) return hasThirdAxis(written) ? 3 : 2;
  return (written.domain.min?.length ?? 2) as Case['dimension'];
}

export function hasViscosity({ flow, gas }: WrittenCase): boolean {
  return Boolean(flow?.reynolds ?? flow?.knudsen ?? gas.mu ?? flow?.speed);
}

/** Whether it solves for one scalar, and not for a gas. */
export function isScalarCase({
  equations,
  scalar,
}: Pick<WrittenCase, 'equations' | 'scalar'>): boolean {
  return equations ? equations === 'advection-diffusion' : scalar !== undefined;
}

export const isViscousGas = ({ equations }: Pick<Case, 'equations'>): boolean =>
  equations === 'navier-stokes' || equations === 'rans-sa';

/** What is carried does not spread unless the case says so, and what is not carried can only spread. */
export const diffusivityOf = ({ scalar }: WrittenCase): number =>
  scalar?.diffusivity ?? (scalar?.velocity ? 0 : 1);

const USUAL_WALLS = {
  euler: 'slip',
  'navier-stokes': 'adiabatic',
  'rans-sa': 'adiabatic',
  'advection-diffusion': 'neumann',
} as const;

/** Those of the bodies and of the domain that are written. */
export function boundariesOf({ bodies, domain }: WrittenCase): Boundary[] {
  return [...bodies.map(({ wall }) => wall), ...Object.values(domain.boundaries)].filter(
    (boundary) => boundary !== undefined,
  );
}

export const hasLangmuirWall = (written: WrittenCase): boolean =>
  boundariesOf(written).some(({ type }) => type === 'langmuir');

type Adsorption = Required<Pick<WrittenCase['gas'], 'molecule' | 'adsorptionHeat'>>;

/** The molecule is that of the nearer ratio of heats, 7/5 or 5/3. The heat is air's, in J/mol. */
export function adsorptionOf({ gamma, molecule, adsorptionHeat }: WrittenCase['gas']): Adsorption {
  return {
    molecule: molecule ?? (gamma > (7 / 5 + 5 / 3) / 2 ? 'monatomic' : 'diatomic'),
    adsorptionHeat: adsorptionHeat ?? 5255,
  };
}

/** The condition on side 2 axis (low) or 2 axis + 1 (high). One periodic side implies the other. */
export function sideBoundary({ domain, dimension }: WrittenCase, side: number): Boundary {
  const isAxis = dimension === 'axisymmetric' && side === 2 && !domain.min?.[1];
  const opposite = domain.boundaries[sideNames[side ^ 1]];
  return (
    domain.boundaries[sideNames[side]] ?? {
      type: opposite?.type === 'periodic' ? 'periodic' : isAxis ? 'symmetry' : 'farfield',
    }
  );
}

export function solveDefaults(solve: WrittenCase['solve']): Case['solve'] {
  const isTimed =
    (solve.endTime ?? solve.timeStep) !== undefined || ['bdf2', 'esdirk'].includes(solve.scheme);
  return {
    ...solve,
    mode: solve.mode ?? (isTimed && solve.scheme !== 'newton' ? 'unsteady' : 'steady'),
  };
}

export function withDefaults(written: WrittenCase): Case {
  const dimension = dimensionOf(written);
  const isScalar = isScalarCase(written);
  const ofGas = hasViscosity(written) ? 'navier-stokes' : 'euler';
  const equations = written.equations ?? (isScalar ? 'advection-diffusion' : ofGas);
  const wall: Wall = { type: USUAL_WALLS[equations] };
  const { flow, gas, mesh, method, domain, bodies } = written;
  const isAxisymmetric = written.dimension === 'axisymmetric';
  const isRound = domain.shape === 'round';
  const isFast = (written.flow?.mach ?? siMach(written) ?? 0) >= TRANSONIC_MACH;
  // A higher degree does not pay round 3D bodies or at shocks, and a file's cells are made for a low one.
  const usualOrder = mesh.file || (bodies.length > 0 && (dimension === 3 || isFast)) ? 2 : 3;
  // Adaptation can only add, so it starts from little. An inviscid wall on too little would separate.
  const isLean = written.solve.accuracy && equations === 'navier-stokes' && !isFast && !mesh.file;
  const order = isLean ? 1 : usualOrder;
  const usualLaw = (flow?.reynolds ?? flow?.knudsen ?? flow?.speed) ? 'sutherland' : 'constant';
  const viscosity = gas.viscosity ?? (gas.exponent === undefined ? usualLaw : 'power-law');
  const sides = sideNames
    .slice(0, isRound ? 0 : 2 * dimension)
    .map((name, side) => [name, sideBoundary(written, side)]);
  return {
    ...written,
    dimension,
    isAxisymmetric: isAxisymmetric || undefined,
    isDimensionOpen: mesh.file && !written.dimension && bodies.length === 0 ? true : undefined,
    equations,
    ...(isScalar && {
      scalar: { ...written.scalar, diffusivity: diffusivityOf(written) },
      outputs: { ...written.outputs, error: 'never' as const },
    }),
    bodies: bodies.map(withSmoothing).map((body, i) => ({
      ...(isAxisymmetric ? profileOf(body) : body),
      name: body.name ?? `body ${i + 1}`,
      wall: body.wall ?? wall,
    })),
    gas: {
      ...gas,
      viscosity,
      exponent: viscosity === 'power-law' ? (gas.exponent ?? 0.78) : undefined,
      ...(hasLangmuirWall(written) && adsorptionOf(gas)),
    },
    domain: { ...domain, boundaries: { ...Object.fromEntries(sides), ...domain.boundaries } },
    mesh: {
      ...mesh,
      resolution: mesh.resolution ?? (isLean ? 'coarse' : 'medium'),
      type: mesh.type ?? (mesh.file || isRound ? 'unstructured' : 'cartesian'),
    },
    method: { ...method, order: method.order ?? order },
    solve: solveDefaults(written.solve),
  };
}
