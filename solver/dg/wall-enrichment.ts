import { spaceValues } from '../basis/space.ts';
import { KINK, wallProfile, yPlusField, type WallUnits } from '../basis/wall-law.ts';
import { addScaled, longProduct, total } from '../numerics/arrays.ts';
import type { Rule } from '../numerics/quadrature.ts';
import type { Point } from '../numerics/space.ts';
import {
  borderRules,
  volumeRule,
  type DiscreteElement,
  type Discretisation,
} from './discretisation.ts';
import { legendreCoefficients } from './solution.ts';
import { denseTemplate, enrichedTemplate, modalTables } from './template.ts';
import { layeredFace, layeredVolume, layeringOf, type Layering } from './wall-rules.ts';

/** Polynomials follow the law by themselves in an element whose y+ stays below this, or varies by less than this factor. */
const PLAIN = { yPlus: 1.5 * KINK, ratio: 4 };
/** How far the polynomial for y+ may miss: in wall units, and as a share of it. It cannot turn a corner. */
const MISFIT = { units: 2, share: 0.05 };
/** How far the volume of a layered rule may be from the element's. */
const VOLUME_MISFIT = 1e-3;

/** The distance of a point from the walls, and for an element the wall units in a unit length. */
export interface WallScales {
  distance(point: Point): number;
  unitsIn(element: number): number;
}

function fitUnits(plain: Discretisation, e: number, scales: WallScales): WallUnits | undefined {
  const element = plain.elements[e];
  const border = borderRules(plain, element.faces).flatMap(({ points }) => points);
  const distances = border.map((point) => scales.distance(point));
  const [least, most] = [Math.min(...distances), Math.max(...distances)];
  if (!(most > PLAIN.ratio * least)) return undefined;
  const factor = scales.unitsIn(e);
  if (!(factor * most > PLAIN.yPlus)) return undefined;
  const { weights, values } = modalTables(element.template);
  const modes = new Float64Array(values[0].length);
  volumeRule(element).points.forEach((point, q) =>
    addScaled(modes, weights[q] * factor * scales.distance(point), values[q]),
  );
  const [units] = legendreCoefficients(element, modes);
  const fits = border.every((point, q) => {
    const miss = longProduct(units, spaceValues(element.space, point)) - factor * distances[q];
    return Math.abs(miss) < MISFIT.units + MISFIT.share * factor * distances[q];
  });
  return fits ? units : undefined;
}

interface Plan {
  units: WallUnits;
  layering: Layering;
  rule: Rule;
}

function planOf(plain: Discretisation, e: number, scales: WallScales): Plan | undefined {
  const { space, volume } = plain.elements[e];
  const units = fitUnits(plain, e, scales);
  const layering = units && layeringOf(plain, e, yPlusField(space, units));
  if (!units || !layering?.breaks.length) return undefined;
  const rule = layeredVolume(plain, e, layering);
  const isSound =
    rule.weights.every((weight) => weight > 0) &&
    Math.abs(total(rule.weights) / volume - 1) < VOLUME_MISFIT;
  return isSound ? { units, layering, rule } : undefined;
}

/** Puts the law of the wall into the basis of each element that needs it. `plain` must be modal. */
export function enrichWalls(plain: Discretisation, scales: WallScales): Discretisation {
  const { mesh } = plain;
  const isAxisymmetric = mesh.isAxisymmetric ?? false;
  const plans = plain.elements.map((_, e) => planOf(plain, e, scales));
  const compactRules = new Map(plain.compactRules);
  const touched = new Set<number>();
  mesh.faces.forEach(({ left, right = -1 }, face) => {
    const sides = [plans[left]?.layering, plans[right]?.layering];
    const rule = sides.some(Boolean) && layeredFace(plain, face, sides);
    if (!rule) return;
    compactRules.set(face, rule);
    touched.add(left).add(right);
  });
  const faces = { ...plain, compactRules };
  const elements = plain.elements.map((element, e): DiscreteElement => {
    const [{ space }, plan] = [element, plans[e]];
    if (!plan && !touched.has(e)) return element;
    const border = borderRules(faces, element.faces);
    const template =
      plan &&
      enrichedTemplate(space, wallProfile(space, plan.units), plan.rule, border, isAxisymmetric);
    if (plan && template) {
      const { rule, units: wallUnits } = plan;
      return { ...element, template, scale: 1, volume: total(rule.weights), rule, wallUnits };
    }
    const own = denseTemplate('own', space, volumeRule(element), border, isAxisymmetric);
    return { ...element, template: own, scale: 1 };
  });
  return { ...faces, elements };
}
