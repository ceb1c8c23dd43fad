import { areaVector, facetCorners, flatFacets } from '../mesh/facet.ts';
import { innerProduct } from '../numerics/arrays.ts';
import { boundingBox, centroid, distance, type Point } from '../numerics/space.ts';
import type { Field } from './field.ts';
import { bodiesBox, sizeOf } from './layout.ts';
import { patchesNear } from './locate.ts';
import { flowAt, type FlowValues } from './quantities.ts';

/** Of its cell: how far the pressure on a facet is spread. */
const REACH = 1.3;
/** Of the bodies: on a coarse mesh, more would flatten the peaks. */
const MOST_REACH = 0.17;
/** Facets whose normals have a smaller cosine than this lie across an edge or a thin part. */
const SAME_SIDE = 0.6;

export type Pressures = Pick<FlowValues, 'pressure' | 'cp'>;

interface Sample extends Pressures {
  point: Point;
  /** Into the fluid. */
  normal: Point;
  area: number;
  reach: number;
}

/**
 * The pressure at a point of a wall, for a picture. A cut cell's polynomial is least sure on its
 * wall, and would show as a patchwork; so there this is a mean along the wall over about a cell.
 */
export function wallPressures(
  field: Field,
): (patch: number, point: Point, normal: Point) => Pressures {
  const { patches, walls } = field;
  const longest = MOST_REACH * sizeOf(bodiesBox(field) ?? field.domain);
  const reachOf = (patch: number): number => Math.min(REACH * sizeOf(patches[patch]), longest);
  const samples = new Map<number, Sample[]>();
  for (const { patch, facets } of walls.filter((wall) => patches[wall.patch].isCut)) {
    const list = samples.get(patch) ?? [];
    samples.set(patch, list);
    const reach = reachOf(patch);
    const parts = facets.flatMap((facet) =>
      sizeOf(boundingBox(facet.nodes)) > reach ? flatFacets(facet) : [facetCorners(facet)],
    );
    for (const corners of parts) {
      const [point, inward] = [centroid(corners), areaVector(corners)];
      const area = Math.hypot(...inward);
      const { pressure, cp } = flowAt(field, patches[patch].element, point);
      const normal = inward.map((component) => -component / area);
      if (area > 0) list.push({ pressure, cp, point, normal, area, reach });
    }
  }
  const near = new Map<number, Sample[]>();
  for (const patch of samples.keys()) {
    const round = patchesNear(field, patches[patch], reachOf(patch));
    near.set(
      patch,
      round.flatMap((other) => samples.get(other) ?? []),
    );
  }

  return (patch, point, normal) => {
    let [pressure, cp, sum] = [0, 0, 0];
    for (const sample of near.get(patch) ?? []) {
      const closeness = 1 - (distance(sample.point, point) / sample.reach) ** 2;
      if (closeness <= 0) continue;
      const likeness = Math.max(0, innerProduct(sample.normal, normal) - SAME_SIDE);
      const weight = (likeness * sample.area * closeness ** 2) / sample.reach ** 2;
      pressure += weight * sample.pressure;
      cp += weight * (sample.cp ?? 0);
      sum += weight;
    }
    if (sum > 0)
      return { pressure: pressure / sum, cp: field.streamPressure === undefined ? null : cp / sum };
    const flow = flowAt(field, patches[patch].element, point);
    return { pressure: flow.pressure, cp: flow.cp };
  };
}
