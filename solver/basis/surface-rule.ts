import { best, innerProduct, range, total } from '../numerics/arrays.ts';
import type { SurfaceRule } from '../numerics/quadrature.ts';
import { along, boundingBox, centre, distance, extent, type Box } from '../numerics/space.ts';
import { boxFrame } from './frame.ts';
import { integrate, recombine } from './prune.ts';
import { tabulate } from './space.ts';

/** The largest change of an integral, relative to the area, that compression may make. */
const TOLERANCE = 1e-13;

/** With no flat side, so that it has a frame. */
function padded(box: Box): Box {
  const sides = extent(box);
  const half = sides.map((side) => Math.max(side, 1e-2 * Math.max(...sides), Number.MIN_VALUE) / 2);
  return { min: along(centre(box), half, -1), max: along(centre(box), half, 1) };
}

/**
 * A positive rule on a few of the points of a 3D one. It gives the same integrals of the polynomials
 * along the surface up to `exactness`, and of the normal times those in space up to `degree`.
 */
export function compressSurface(rule: SurfaceRule, degree: number, exactness: number): SurfaceRule {
  const { points, weights, normals } = rule;
  if (points.length <= (exactness + 1) ** 2 / 2) return rule;
  const area = total(weights);
  const mean = range(3).map((k) =>
    innerProduct(
      weights,
      normals.map((normal) => normal[k]),
    ),
  );
  const facing = best(range(3), (k) => Math.abs(mean[k])) ?? 0;
  const shadows = points.map((point) => point.toSpliced(facing, 1));
  const tableOf = (places: typeof points, order: number): Float64Array =>
    tabulate(
      { kind: 'total', degree: order, frame: boxFrame(padded(boundingBox(places))) },
      places,
    );

  let table = tableOf(shadows, exactness);
  const direction = mean.map((component) => component / area);
  const bends = normals.map((normal) => distance(normal, direction));
  if (innerProduct(weights, bends) > TOLERANCE * area) {
    const [flat, solid] = [table, tableOf(points, degree)];
    const [flatSize, solidSize] = [flat.length / points.length, solid.length / points.length];
    table = new Float64Array(flat.length + 3 * solid.length);
    for (let q = 0, next = 0; q < points.length; q++) {
      for (let i = 0; i < flatSize; i++) table[next++] = flat[q * flatSize + i];
      for (let k = 0; k < 3; k++)
        for (let i = 0; i < solidSize; i++)
          table[next++] = solid[q * solidSize + i] * normals[q][k];
    }
  }
  const fewer = recombine(table, weights, 0);
  const changes = integrate(
    table,
    fewer.map((weight, q) => weight - weights[q]),
  );
  if (!changes.every((change) => Math.abs(change) <= 100 * TOLERANCE * area)) return rule;
  const kept = range(points.length).filter((q) => fewer[q] > 0);
  return {
    points: kept.map((q) => points[q]),
    weights: kept.map((q) => fewer[q]),
    normals: kept.map((q) => normals[q]),
  };
}
