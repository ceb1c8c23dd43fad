import { total } from '../../numerics/arrays.ts';
import { extent } from '../../numerics/space.ts';
import type { Diffusion } from '../../physics/equations.ts';
import { facesBySide, simplexLikeness } from '../congruence.ts';
import { borderRules, type DiscreteElement, type Discretisation } from '../discretisation.ts';
import { polygonSides } from './polygon-sides.ts';
import { kummerFormula, sideFormulas, type SideFormula } from './trace-formulas.ts';

/** K in ∮ v² ≤ K ∫ v², over an element's whole border; or nothing where the rule has no formula. */
type TraceRule = (discretisation: Discretisation, element: number) => number | undefined;

function eigenvalueOf({ template, scale }: DiscreteElement): number {
  return template.stiffness.convective * scale;
}

function surfaceOverVolume({ template, scale, cell }: DiscreteElement): number {
  if (template.kind === 'tensor') return total(extent(cell).map((size) => 2 / size));
  return total(template.tables.faceWeights) * scale;
}

/** By the number of sides. */
const polygonFormulas: Record<number, SideFormula | undefined> = {
  3: sideFormulas.triangle,
  4: sideFormulas.quadrangle,
  5: sideFormulas.pentagon,
};

/** The bounds of the sides add up to one for the border. */
const levaux: TraceRule = (discretisation, e) => {
  const { mesh, elements } = discretisation;
  const [shape, { space, faces, volume }] = [mesh.elements[e], elements[e]];
  if (mesh.isAxisymmetric) return undefined;
  const border = { area: surfaceOverVolume(elements[e]) * volume, triangle: volume, volume };
  if (facesBySide(shape, mesh.faces)) return sideFormulas.box(space.degree, border);
  if (simplexLikeness(shape, mesh.faces))
    return sideFormulas.simplex(space.degree, border, mesh.dimension);
  if (mesh.dimension !== 2) return undefined;
  const sides = polygonSides(borderRules(discretisation, faces), volume) ?? [];
  const formula = polygonFormulas[sides.length];
  return formula && total(sides.map((side) => formula(space.degree, side, 2)));
};

const traceRules: Record<Diffusion['penalty'], TraceRule> = {
  owens: ({ elements }, e) => eigenvalueOf(elements[e]),
  levaux,
  kummer: ({ elements }, e) =>
    kummerFormula(elements[e].space.degree, surfaceOverVolume(elements[e])),
};

export interface TraceConstant {
  value: number;
  /** Where the eigenvalue stands in: whether there is no formula, or it gives too little. */
  fallback?: 'uncovered' | 'below';
}

/** That of each element. None is below the eigenvalue, so every rule is coercive. */
export function traceConstants(
  discretisation: Discretisation,
  rule: Diffusion['penalty'],
): TraceConstant[] {
  return discretisation.elements.map((element, e) => {
    const eigenvalue = eigenvalueOf(element);
    // The formulas are for elements with a gradient.
    if (element.space.degree === 0) return { value: eigenvalue };
    const value = traceRules[rule](discretisation, e);
    if (value === undefined) return { value: eigenvalue, fallback: 'uncovered' };
    return value >= eigenvalue ? { value } : { value: eigenvalue, fallback: 'below' };
  });
}
