import { facetCorners } from '../../mesh/facet.ts';
import type { Face, Mesh } from '../../mesh/mesh.ts';
import { range } from '../../numerics/arrays.ts';
import type { Point } from '../../numerics/space.ts';

function cornersOf({ patch }: Face): Point[] {
  if (patch.kind === 'wall') return [];
  if (patch.kind === 'facets') return patch.facets.flatMap(facetCorners);
  return range(2 ** patch.min.length)
    .filter((bits) => ((bits >> patch.axis) & 1) === 0)
    .map((bits) => patch.min.map((low, k) => ((bits >> k) & 1 ? patch.max[k] : low)));
}

/** Factors with no rational ratio, which fold a corner into one number to look it up by. */
const FOLD = [1, Math.PI, Math.E];

/** The elements round each corner of the interior faces. */
export function vertexStars({ faces }: Mesh): number[][] {
  const stars = new Map<number, number[]>();
  for (const face of faces) {
    if (face.right === undefined) continue;
    for (const corner of cornersOf(face)) {
      const key = corner.reduce((sum, x, k) => sum + FOLD[k] * x, 0);
      const star = stars.get(key) ?? [];
      for (const element of [face.left, face.right])
        if (!star.includes(element)) star.push(element);
      stars.set(key, star);
    }
  }
  return [...stars.values()];
}

/** The stars of the clusters, less those that lie within one. */
export function contractStars(stars: readonly number[][], parent: readonly number[]): number[][] {
  return stars
    .map((star) => [...new Set(star.map((i) => parent[i]))])
    .filter((star) => star.length > 1);
}

/** Each cluster, grown by the stars of which it is the first, so that every star lies whole in a patch. Ghosts are in none. */
export function growClusters(stars: readonly number[][], parent: readonly number[]): number[][] {
  const patches: Set<number>[] = [];
  parent.forEach((cluster, i) => (patches[cluster] ??= new Set()).add(i));
  for (const star of stars) {
    const patch = patches[Math.min(...star.map((i) => parent[i] ?? Infinity))];
    for (const i of star) patch.add(i);
  }
  return patches.map((patch) => [...patch]);
}
