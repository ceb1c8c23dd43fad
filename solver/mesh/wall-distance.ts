import { multiIndices, range } from '../numerics/arrays.ts';
import { along, type Point } from '../numerics/space.ts';
import { TriangleTree } from '../numerics/triangle-tree.ts';
import { faceCurves } from './face-curves.ts';
import { flatFacets } from './facet.ts';
import type { Face, Mesh } from './mesh.ts';

/** For each curved stretch of a 2D wall. Under a thin cell, a long chord would stray by its height. */
const CHORDS = 12;

/** A face as flat segments or triangles. */
function flatParts(patch: Face['patch'], dimension: number, degree: number): Point[][] {
  if (dimension === 2)
    return faceCurves(patch, degree).flatMap(({ at, isStraight }) => {
      const count = isStraight ? 1 : CHORDS;
      const points = range(count + 1).map((i) => at(i / count));
      return range(count).map((i) => points.slice(i, i + 2));
    });
  if (patch.kind !== 'flat') return patch.kind === 'facets' ? patch.facets.flatMap(flatFacets) : [];
  const { min, max, axis } = patch;
  return [1, 2].map((k) => [min, min.with((axis + k) % 3, max[(axis + k) % 3]), max]);
}

/** What moves the domain onto itself and onto its periodic neighbours. */
function imageShifts({ faces, dimension }: Mesh): Point[] {
  const periods = Map.groupBy(
    faces.flatMap(({ shift }) => (shift ? [shift] : [])),
    (shift) => shift.findIndex((x) => Math.abs(x) === Math.max(...shift.map(Math.abs))),
  );
  const shifts = [...periods.values()].map(([shift]) => shift);
  return multiIndices(shifts.map(() => 3)).map((index) =>
    index.reduce<Point>((sum, i, k) => along(sum, shifts[k], i - 1), new Array(dimension).fill(0)),
  );
}

/** Finds the nearest of some faces of a mesh, or of their periodic images. */
export class WallDistance {
  private readonly tree?: TriangleTree;
  private readonly faceOf: number[] = [];
  /** Points come in runs, so the last answer bounds the next. */
  private last = 0;

  /** Curved walls are taken as the rules of this degree have them. */
  constructor(mesh: Mesh, faces: readonly number[], degree: number) {
    const [points, corners]: number[][] = [[], []];
    const shifts = imageShifts(mesh);
    for (const face of faces) {
      for (const part of flatParts(mesh.faces[face].patch, mesh.dimension, degree)) {
        for (const shift of shifts) {
          const first = points.length / 3;
          for (const [x, y, z = 0] of part.map((at) => along(at, shift, 1))) points.push(x, y, z);
          corners.push(first, first + 1, first + part.length - 1);
          this.faceOf.push(face);
        }
      }
    }
    if (corners.length > 0)
      this.tree = new TriangleTree({
        points: Float64Array.from(points),
        corners: Uint32Array.from(corners),
      });
  }

  /** With no faces, the distance is infinite and the face is -1. */
  nearest([x, y, z = 0]: Point): { distance: number; face: number } {
    if (!this.tree) return { distance: Infinity, face: -1 };
    const { distance, triangle } = this.tree.nearest([x, y, z], this.last);
    this.last = triangle;
    return { distance, face: this.faceOf[triangle] };
  }
}
