import { sideNames, type Boundary, type Shape, type Wall, type WrittenCase } from './schema.ts';

export type Body = Shape & { name: string; wall: Wall };

/** A valid case with every default that does not need the geometry. */
export interface Case extends WrittenCase {
  dimension: 1 | 2 | 3;
  /** Written as `dimension: axisymmetric`. The dimension is then 2. */
  isAxisymmetric?: boolean;
  equations: 'euler' | 'navier-stokes';
  bodies: Body[];
  gas: WrittenCase['gas'] & { viscosity: NonNullable<WrittenCase['gas']['viscosity']> };
  solve: WrittenCase['solve'] & { mode: 'steady' | 'unsteady' };
}

export function dimensionOf(written: WrittenCase): Case['dimension'] {
  if (written.dimension === 'axisymmetric') return 2;
  const fromShapes = written.bodies.length > 0 ? 2 : undefined;
  return (written.dimension ?? fromShapes ?? written.domain.min?.length ?? 2) as Case['dimension'];
}

export function hasViscosity(written: WrittenCase): boolean {
  return Boolean(written.flow?.reynolds ?? written.gas.mu ?? written.flow?.speed);
}

/** The condition on side 2 axis (low) or 2 axis + 1 (high). One periodic side implies the other. */
export function sideBoundary({ domain }: WrittenCase, side: number): Boundary {
  const opposite = domain.boundaries[sideNames[side ^ 1]];
  return (
    domain.boundaries[sideNames[side]] ?? {
      type: opposite?.type === 'periodic' ? 'periodic' : 'farfield',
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
  const equations = written.equations ?? (hasViscosity(written) ? 'navier-stokes' : 'euler');
  const wall: Wall = { type: equations === 'euler' ? 'slip' : 'adiabatic' };
  const { gas } = written;
  const usualLaw = (written.flow?.reynolds ?? written.flow?.speed) ? 'sutherland' : 'constant';
  const viscosity = gas.viscosity ?? (gas.exponent === undefined ? usualLaw : 'power-law');
  const sides = sideNames
    .slice(0, 2 * dimension)
    .map((name, side) => [name, sideBoundary(written, side)]);
  return {
    ...written,
    dimension,
    isAxisymmetric: written.dimension === 'axisymmetric' || undefined,
    equations,
    bodies: written.bodies.map((body, i) => ({
      ...body,
      name: body.name ?? `body ${i + 1}`,
      wall: body.wall ?? wall,
    })),
    gas: {
      ...gas,
      viscosity,
      exponent: viscosity === 'power-law' ? (gas.exponent ?? 0.78) : undefined,
    },
    domain: { ...written.domain, boundaries: Object.fromEntries(sides) },
    solve: solveDefaults(written.solve),
  };
}
