import { between, type Box, type Point } from '../numerics/space.ts';
import { contour, type Crossing } from './contour.ts';
import type { Field } from './field.ts';
import { Grid } from './grid.ts';
import { patchesNear } from './locate.ts';
import { valuesAt, type Quantity } from './quantities.ts';
import { subdivisions, tessellate } from './tessellate.ts';

const SECANT_STEPS = 3;
/** Of its spread over a coarse lattice: how far a quantity is taken to stray between the points. */
const OVERSHOOT = 0.5;

/** The regula falsi, which brings a point from its chord onto the polynomial's own surface. */
function crossingOf(excess: (point: Point) => number): Crossing {
  return (low, high, fraction) => {
    let [below, above] = [excess(low), excess(high)];
    let point = between(low, high, fraction);
    for (let step = 0; step < SECANT_STEPS; step++) {
      const value = excess(point);
      if (value < 0) [low, below] = [point, value];
      else if (value >= 0) [high, above] = [point, value];
      point = between(low, high, below / (below - above));
    }
    return point;
  };
}

const excessIn =
  (field: Field, element: number, quantity: Quantity, level: number) =>
  (point: Point): number =>
    (quantity(valuesAt(field, element, point)) ?? NaN) - level;

/** The numbers of the patches, of those that meet a box, in which a quantity may have this value. */
export function patchesAtLevel(
  field: Field,
  quantity: Quantity,
  level: number,
  within: Box,
): number[] {
  return patchesNear(field, within, 0).filter((number) => {
    const patch = field.patches[number];
    const count = Math.max(2, field.elements[patch.element].space.degree);
    const excess = excessIn(field, patch.element, quantity, level);
    const values = tessellate(patch, count).points.map(excess);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return low < OVERSHOOT * (high - low) && high >= -OVERSHOOT * (high - low);
  });
}

/**
 * Where a quantity has this value: triangles in 3D and segments in 2D, with `detail` tiles across
 * each cell. Each element gives its own part, so the surface steps where the solution does.
 */
export function isoSurface(field: Field, quantity: Quantity, level: number, detail: number): Grid {
  const { domain, patches } = field;
  const likely = patchesAtLevel(field, quantity, level, domain);
  const grid = new Grid(domain.min.length - 1);
  const count = subdivisions(detail, likely.length, domain.min.length);
  for (const number of likely) {
    const excess = excessIn(field, patches[number].element, quantity, level);
    const tiles = tessellate(patches[number], count);
    grid.add(contour(tiles, tiles.points.map(excess), crossingOf(excess)), number);
  }
  return grid;
}
