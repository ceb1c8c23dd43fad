import { multiIndices, range } from '../numerics/arrays.ts';
import { along, type Point } from '../numerics/space.ts';
import { TriangleTree } from '../numerics/triangle-tree.ts';
import { ranks } from '../parallel/ranks.ts';
import { faceCurves } from './face-curves.ts';
import { flatFacets } from './facet.ts';
import type { Face, Mesh } from './mesh.ts';

/** For each curved stretch of a 2D wall. Under a thin cell, a long chord would stray by its height. */
const CHORDS = 12;

/** A face as flat segments or triangles. A curved one is taken as the rules of this degree have it. */
export function flatParts(patch: Face['patch'], dimension: number, degree: number): Point[][] {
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
export function imageShifts({ faces, dimension }: Mesh): Point[] {
  const axisOf = (shift: Point): number =>
    shift.findIndex((x) => Math.abs(x) === Math.max(...shift.map(Math.abs)));
  const oneEach = (all: Point[]): Point[] =>
    [...Map.groupBy(all, axisOf).values()].map(([shift]) => shift);
  const shifts = oneEach(
    ranks.all(oneEach(faces.flatMap(({ shift }) => (shift ? [shift] : [])))).flat(),
  );
  return multiIndices(shifts.map(() => 3)).map((index) =>
    index.reduce<Point>((sum, i, k) => along(sum, shifts[k], i - 1), new Array(dimension).fill(0)),
  );
}

/** Finds the nearest of some faces, or of their periodic images. */
export class WallDistance<Wall extends { parts: Point[][] }> {
  private readonly tree?: TriangleTree;
  private readonly wallOf: Wall[] = [];
  /** Points come in runs, so the last answer bounds the next. */
  private last = 0;

  constructor(walls: readonly Wall[], shifts: readonly Point[]) {
    const [points, corners]: number[][] = [[], []];
    for (const wall of walls) {
      for (const part of wall.parts) {
        for (const shift of shifts) {
          const first = points.length / 3;
          for (const [x, y, z = 0] of part.map((at) => along(at, shift, 1))) points.push(x, y, z);
          corners.push(first, first + 1, first + part.length - 1);
          this.wallOf.push(wall);
        }
      }
    }
    if (corners.length > 0)
      this.tree = new TriangleTree({
        points: Float64Array.from(points),
        corners: Uint32Array.from(corners),
      });
  }

  /** With no faces, the distance is infinite. */
  nearest([x, y, z = 0]: Point): { distance: number; wall?: Wall } {
    if (!this.tree) return { distance: Infinity };
    const { distance, triangle } = this.tree.nearest([x, y, z], this.last);
    this.last = triangle;
    return { distance, wall: this.wallOf[triangle] };
  }
}
