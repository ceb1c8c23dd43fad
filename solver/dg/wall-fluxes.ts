import { innerProduct, range, total } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import type { Equations } from '../physics/equations.ts';
import { ruleOfFace, type Discretisation } from './discretisation.ts';
import type { FaceStorage } from './face-batches.ts';
import { wallHeight } from './wall-height.ts';

/** The scheme's flux out of the fluid at a point of a wall. */
export interface WallPoint {
  body: number;
  element: number;
  point: Point;
  weight: number;
  /** Into the body. */
  normal: Point;
  /** The size of the wall's cell across it. */
  height: number;
  inviscid: number[];
  /** Of all but mass, counted into the fluid. */
  viscous: number[];
}

/**
 * The kink in the law of the wall makes an enriched element's viscous flux ripple along its wall.
 * Each of its points gets the mean instead, which leaves the total as it is.
 */
function evenEnrichedWalls({ elements }: Discretisation, walls: readonly WallPoint[]): void {
  const enriched = walls.filter(({ element }) => elements[element].wallUnits);
  for (const own of Map.groupBy(enriched, ({ element, body }) => `${element} ${body}`).values()) {
    const weights = own.map(({ weight }) => weight);
    const means = own[0].viscous.map(
      (_, v) =>
        innerProduct(
          own.map(({ viscous }) => viscous[v]),
          weights,
        ) / total(weights) || 0,
    );
    for (const wall of own) wall.viscous = means;
  }
}

/** A function that reads the fluxes through some boundary faces, once the face kernels have left them. */
export function wallReader(
  discretisation: Discretisation,
  { variables, diffusion }: Equations,
  storage: FaceStorage,
  faces: readonly number[],
): () => WallPoint[] {
  const { mesh } = discretisation;
  const [all, diffused] = [range(variables), range(diffusion?.count ?? 0).slice(diffusion?.idle)];
  // By element, their order does not depend on the ranks.
  const sorted = faces.toSorted((a, b) => mesh.faces[a].left - mesh.faces[b].left);
  const ports = sorted.flatMap((face) => {
    const { body = -1, left } = mesh.faces[face];
    const { points, weights, normals } = ruleOfFace(discretisation, face);
    const { batch, first } = storage.placeOf(face);
    return points.map((point, q) => {
      const height = wallHeight(mesh.elements[left], normals[q]);
      const place = { body, element: left, point, weight: weights[q], normal: normals[q], height };
      return { place, values: batch.points.values, point: first + q };
    });
  });
  return () => {
    const walls = ports.map(({ place, values, point }): WallPoint => {
      const viscous = diffused.map((v) => values[storage.index(point, variables + v)]);
      const inviscid = all.map(
        (v) => values[storage.index(point, v)] + (viscous[v - variables + viscous.length] ?? 0),
      );
      return { ...place, inviscid, viscous };
    });
    evenEnrichedWalls(discretisation, walls);
    return walls;
  };
}
