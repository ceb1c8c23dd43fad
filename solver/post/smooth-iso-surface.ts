import { product, range } from '../numerics/arrays.ts';
import { boundingBox, extent, type Box, type Point } from '../numerics/space.ts';
import { contour } from './contour.ts';
import { highestDegree, type Field } from './field.ts';
import { Grid } from './grid.ts';
import { patchesAtLevel } from './iso-surface.ts';
import { BOX_CORNERS } from './lattices.ts';
import { sizeOf } from './layout.ts';
import { patchFollower } from './locate.ts';
import { valuesAt, type Quantity } from './quantities.ts';
import type { Tiles } from './tessellate.ts';

const MOST_SAMPLES = 150_000;
/** Of the filter 1, 2, 1 along each axis. */
const PASSES = 2;

/** Evenly spaced points of a box, with the first axis running fastest. */
interface Raster {
  counts: number[];
  strides: number[];
  pointAt(index: number): Point;
}

function rasterOf(box: Box, wanted: number): Raster {
  const size = extent(box);
  const spacing = Math.max(wanted, (product(size) / MOST_SAMPLES) ** (1 / size.length));
  const counts = size.map((side) => Math.ceil(side / spacing) + 1);
  const strides = counts.map((_, k) => product(counts.slice(0, k)));
  const pointAt = (index: number): Point =>
    counts.map(
      (count, k) => box.min[k] + (size[k] * (Math.floor(index / strides[k]) % count)) / (count - 1),
    );
  return { counts, strides, pointAt };
}

/** Points on the raster's sides keep their values, so that a linear field stays as it is. */
function blur(values: Float64Array, { counts, strides }: Raster): Float64Array {
  return range(PASSES * counts.length).reduce((last, pass) => {
    const [count, stride] = [counts, strides].map((list) => list[pass % counts.length]);
    return last.map((value, i) => {
      const place = Math.floor(i / stride) % count;
      const isInner = place > 0 && place < count - 1;
      return isInner ? (last[i - stride] + 2 * value + last[i + stride]) / 4 : value;
    });
  }, values);
}

/** The boxes of a raster in which the values change sign, and the values at their corners. */
function crossedBoxes(values: Float64Array, raster: Raster): [Tiles, number[]] {
  const { counts, strides } = raster;
  const offsets = BOX_CORNERS.slice(0, 2 ** counts.length).map((corner) =>
    strides.reduce((sum, stride, k) => sum + stride * corner[k], 0),
  );
  const numbers = new Map<number, number>();
  const numberOf = (index: number): number => {
    if (!numbers.has(index)) numbers.set(index, numbers.size);
    return numbers.get(index) ?? 0;
  };
  const cells: number[][] = [];
  for (let i = 0; i < values.length; i++) {
    if (counts.some((count, k) => Math.floor(i / strides[k]) % count === count - 1)) continue;
    if (offsets.some((offset) => values[i + offset] < 0 !== values[i] < 0))
      cells.push(offsets.map((offset) => numberOf(i + offset)));
  }
  const used = [...numbers.keys()];
  return [{ points: used.map(raster.pointAt), cells }, used.map((index) => values[index])];
}

/**
 * As `isoSurface`, but of the quantity smoothed over about a cell. A derivative such as the
 * Q-criterion jumps so much between elements that its own surface comes in shards.
 */
export function smoothIsoSurface(
  field: Field,
  quantity: Quantity,
  level: number,
  within = field.domain,
): Grid {
  const grid = new Grid(within.min.length - 1);
  const likely = patchesAtLevel(field, quantity, level, within).map((i) => field.patches[i]);
  if (likely.length === 0) return grid;
  const typical = likely.map(sizeOf).sort((a, b) => a - b)[likely.length >> 1];
  const { min, max } = boundingBox(likely.flatMap((patch) => [patch.min, patch.max]));
  const box = {
    min: min.map((x, k) => Math.max(x - typical, within.min[k])),
    max: max.map((x, k) => Math.min(x + typical, within.max[k])),
  };
  const raster = rasterOf(box, typical / (highestDegree(field) + 1));
  const patchAt = patchFollower(field);

  const excess = new Float64Array(product(raster.counts));
  const fluid = new Float64Array(excess.length);
  for (let i = 0; i < excess.length; i++) {
    const point = raster.pointAt(i);
    const patch = patchAt(point);
    if (patch === undefined) continue;
    excess[i] = (quantity(valuesAt(field, field.patches[patch].element, point)) ?? NaN) - level;
    fluid[i] = 1;
  }
  const shares = blur(fluid, raster);
  const means = blur(excess, raster).map((value, i) => value / shares[i]);
  const { points, cells } = contour(...crossedBoxes(means, raster));

  // Tiles that reach into a body take the patch of a corner outside it.
  const patches = points.map(patchAt);
  const numbers: number[] = [];
  for (const cell of cells) {
    const patch = cell.map((corner) => patches[corner]).find((each) => each !== undefined);
    if (patch === undefined) continue;
    for (const i of cell)
      numbers[i] ??= grid.add({ points: [points[i]], cells: [] }, patches[i] ?? patch);
    grid.addCell(cell.map((corner) => numbers[corner]));
  }
  return grid;
}
