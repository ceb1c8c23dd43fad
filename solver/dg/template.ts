import { nodalBasis, orthonormalBasis, type Basis } from '../basis/basis.ts';
import type { Profile } from '../basis/enriched.ts';
import type { PolynomialSpace } from '../basis/space.ts';
import { innerProduct, total } from '../numerics/arrays.ts';
import type { Rule, SurfaceRule } from '../numerics/quadrature.ts';
import type { Diffusion } from '../physics/equations.ts';
import { faceBounds, hoopBound } from './bounds.ts';
import { enrichedTables } from './enriched-tables.ts';
import { denseTables, widened, type DenseTables } from './tables.ts';

/** Bounds on the operator's eigenvalues, per unit of wave speed and of diffusivity. */
export interface Stiffness {
  convective: number;
  viscous: number;
}

/**
 * What elements of one shape have in common, at the size of the first of them.
 * `tensor` cells need no tables, `shared` ones have one set for all, and `own` ones a set each.
 */
export type Template = { basis: Basis; stiffness: Stiffness; penalty: number } & (
  | { kind: 'tensor'; degree: number; cellSize: number[]; hanging: boolean[] }
  | { kind: 'shared' | 'own'; tables: DenseTables }
);

/** BR1's largest eigenvalue is up to 0.45 of the squared trace constants, and the damped jumps add to it. */
const VISCOUS_SHARE = 0.5;

function stiffnessOf(whole: number, byAxis: number[]): Stiffness {
  return { convective: whole, viscous: VISCOUS_SHARE * innerProduct(byAxis, byAxis) };
}

/** BR2's least η. Degree 0 needs just this. */
export const CELL_PENALTY = 2;
/** η over the least that is coercive. More costs accuracy at the wall. */
const PENALTY_MARGIN = 1.5;

/** The template's viscous stiffness under a scheme. BR2's largest eigenvalue is its penalty's. */
export function viscousStiffness(
  { stiffness, penalty }: Template,
  scheme?: Diffusion['scheme'],
): number {
  return stiffness.viscous * (scheme === 'br2' ? penalty / VISCOUS_SHARE : 1);
}

export function boxStiffness(degree: number, cellSize: readonly number[]): Stiffness {
  const byAxis = cellSize.map((size) => ((degree + 1) * (degree + 2)) / size);
  return stiffnessOf(total(byAxis), byAxis);
}

export function tensorTemplate(
  space: PolynomialSpace,
  cellSize: number[],
  hanging: boolean[],
): Template {
  const { degree } = space;
  return {
    kind: 'tensor',
    degree,
    cellSize,
    hanging,
    basis: nodalBasis(space),
    penalty: CELL_PENALTY,
    stiffness: boxStiffness(degree, cellSize),
  };
}

/** A `basis` that is given must be orthonormal on the rule, and in order of degree. */
export function denseTemplate(
  kind: 'shared' | 'own',
  space: PolynomialSpace,
  rule: Rule,
  faces: SurfaceRule[],
  isAxisymmetric = false,
  basis: Basis = orthonormalBasis(space, rule),
): Template {
  return templateOf(kind, basis, denseTables(space, basis, rule, faces, isAxisymmetric));
}

export function enrichedTemplate(
  space: PolynomialSpace,
  profile: Profile,
  rule: Rule,
  faces: SurfaceRule[],
  isAxisymmetric = false,
): Template | undefined {
  const enriched = enrichedTables(space, profile, rule, faces, isAxisymmetric);
  return enriched && templateOf('own', enriched.basis, enriched.tables);
}

function templateOf(kind: 'shared' | 'own', basis: Basis, tables: DenseTables): Template {
  const { whole, byAxis, overlap } = faceBounds(widened(tables));
  const hoop = hoopBound(tables);
  return {
    kind,
    basis,
    tables,
    penalty: Math.max(CELL_PENALTY, basis.length > 1 ? PENALTY_MARGIN * overlap : 0),
    stiffness: stiffnessOf(whole + hoop / 2, [...byAxis, hoop]),
  };
}

export function modalTables(template: Template): DenseTables {
  if (template.kind === 'tensor') throw new Error('This needs a modal discretisation');
  return template.tables;
}
