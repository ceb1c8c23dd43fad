import type { LevelSet } from '../geometry/levels.ts';
import { unit } from '../geometry/projection.ts';
import { best, innerProduct, range, total } from '../numerics/arrays.ts';
import { along, boxGap, extent, type Box, type Point } from '../numerics/space.ts';
import { Curving, type WallFacet } from './curving.ts';
import { areaVector, facetCorners, type Facet } from './facet.ts';
import { march, subdivide, type Subdivision } from './marching.ts';
import { SIDES, simplexVolume, type Simplex } from './simplex.ts';

/** A wall whose normals stray further from their mean than this cosine is taken in parts. */
const WALL_COSINE = 0.6;

/** A flat, outward facet of a cell's border. */
export interface BorderFacet {
  corners: Point[];
  /** Whether it must stay flat, as a side of the domain must. */
  isFirm: boolean;
}

/** A connected piece of fluid in a cell. */
export interface FluidPart {
  simplices: Simplex[];
  volume: number;
  /** What bending its walls has added to that or taken from it. */
  bulge: number;
  walls: { body: number; level: number; facets: Facet[] }[];
  /** What it holds of each facet of the border. */
  border: Facet[][];
}

export interface CellCut {
  parts: FluidPart[];
  /** For each facet of the border, whether any of it is solid. */
  isTouched: boolean[];
}

export interface Cutter extends LevelSet {
  /** For each level, where edges are cut by it: all those of the cells that meet its bounds. */
  reaches: Box[];
  /** Of the walls. */
  degree: number;
}

/** Groups the facets of one level by the axis that they face, if they turn too much for one face. */
export function smoothGroups(facets: Facet[]): Facet[][] {
  const areas = facets.map((facet) => areaVector(facetCorners(facet)));
  const sum = areas.reduce((a, b) => along(a, b, 1));
  const least = 1e-3 * total(areas.map((area) => Math.hypot(...area)));
  const strays = (area: Point): boolean =>
    Math.hypot(...area) > least && !(innerProduct(unit(area), unit(sum)) > WALL_COSINE);
  if (!areas.some(strays)) return [facets];
  const facing = (_: Facet, i: number): number | undefined =>
    best(range(2 * sum.length), (side) => areas[i][side >> 1] * (side & 1 ? 1 : -1));
  return [...Map.groupBy(facets, facing).values()];
}

/** The simplex behind each side of each simplex, or -1 on the cell's border. */
function neighboursOf({ vertices, simplices }: Subdivision): number[][] {
  const waiting = new Map<number, [number, number]>();
  const neighbours = simplices.map((simplex) => simplex.map(() => -1));
  simplices.forEach((simplex, s) =>
    SIDES[simplex.length - 1].forEach((side, i) => {
      const corners = side.map((corner) => simplex[corner]).sort((a, b) => a - b);
      const key = corners.reduce((sum, v) => sum * vertices.length + v);
      const other = waiting.get(key);
      if (other) [neighbours[s][i], neighbours[other[0]][other[1]]] = [other[0], s];
      else waiting.set(key, [s, i]);
    }),
  );
  return neighbours;
}

/** The fluid of a cell with this border, or nothing if it is all fluid. */
export function cutCell(
  { levels, bodies, reaches, degree }: Cutter,
  cell: Box,
  border: readonly BorderFacet[],
): CellCut | undefined {
  const near = range(levels.length).filter((level) => boxGap(cell, reaches[level]) === 0);
  const places: number[] = [];
  near.forEach((level, place) => {
    if (boxGap(cell, levels[level].bounds) === 0) places[level] = place;
  });
  const subdivision = subdivide(
    border.map((facet) => facet.corners),
    Math.max(...extent(cell)),
  );
  for (const level of near) march(subdivision, levels[level], reaches[level]);
  const { vertices, simplices } = subdivision;
  const isBehind = (simplex: number[], level: number): boolean =>
    simplex.some((v) => vertices[v].signs[places[level]] < 0);
  const bodyOf = simplices.map((simplex) =>
    bodies.findIndex(({ holds }) => holds((level) => isBehind(simplex, level))),
  );
  if (bodyOf.every((body) => body < 0)) return undefined;
  if (bodyOf.every((body) => body >= 0)) return { parts: [], isTouched: border.map(() => true) };

  const neighbours = neighboursOf(subdivision);
  const partOf = simplices.map(() => -1);
  const members: number[][] = [];
  for (const seed of simplices.keys()) {
    if (bodyOf[seed] >= 0 || partOf[seed] >= 0) continue;
    const reached = new Set([seed]);
    for (const s of reached) {
      partOf[s] = members.length;
      for (const other of neighbours[s]) if (bodyOf[other] < 0) reached.add(other);
    }
    members.push([...reached]);
  }

  const isTouched = border.map(() => false);
  const walls: (WallFacet & { part: number; body: number })[] = [];
  const openings: { corners: number[]; part: number; facet: number }[] = [];
  simplices.forEach((simplex, s) =>
    SIDES[simplex.length - 1].forEach((side, i) => {
      const [corners, part, other] = [side.map((k) => simplex[k]), partOf[s], neighbours[s][i]];
      if (other < 0) {
        const lists = corners.map((v) => vertices[v].facets);
        const facet = lists[0].find((f) => lists.every((list) => list.includes(f))) ?? 0;
        if (part < 0) isTouched[facet] = true;
        else openings.push({ corners, part, facet });
      } else if (part >= 0 && bodyOf[other] >= 0) {
        const level = near.find((l) => isBehind(simplex, l) !== isBehind(simplices[other], l)) ?? 0;
        walls.push({ corners, part, level, body: bodyOf[other] });
      }
    }),
  );

  const guides = border.map(({ corners, isFirm }) => ({
    normal: unit(areaVector(corners)),
    isFirm,
  }));
  const curving = new Curving(vertices, walls, levels, guides, degree);
  const parts = members.map((list, part): FluidPart => {
    const filling = list.map((s) => curving.simplex(simplices[s]));
    const straight = total(filling.map(({ corners }) => simplexVolume(corners)));
    const own = walls.filter((wall) => wall.part === part);
    const groups = Map.groupBy(own, ({ level, body }) => level * bodies.length + body);
    const bulges = own.flatMap(({ corners }) => {
      const { corners: flat, bends = [] } = curving.simplex(corners);
      const area = areaVector(flat);
      return bends.map((bend) =>
        bend ? (innerProduct(area, bend) * 2) / (3 * area.length - 3) : 0,
      );
    });
    return {
      simplices: filling,
      volume: straight + total(bulges),
      bulge: total(bulges.map(Math.abs)),
      walls: [...groups.values()].flatMap((group) =>
        smoothGroups(group.map(({ corners, level }) => curving.facet(corners, level))).map(
          (facets) => ({ body: group[0].body, level: group[0].level, facets }),
        ),
      ),
      border: border.map((_, facet) =>
        openings
          .filter((opening) => opening.part === part && opening.facet === facet)
          .map(({ corners }) => curving.facet(corners)),
      ),
    };
  });
  return { parts, isTouched };
}
