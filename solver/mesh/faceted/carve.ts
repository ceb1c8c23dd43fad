import { refuse } from '../../errors/input-error.ts';
import type { FacetedModel } from '../../geometry/faceted/model.ts';
import { shellsOf } from '../../geometry/faceted/solids.ts';
import { range, total } from '../../numerics/arrays.ts';
import { along, boxGap, centre, formatPoint, type Point } from '../../numerics/space.ts';
import { boundsOf } from '../../numerics/triangles.ts';
import { mapOnThreads } from '../../parallel/shared-work.ts';
import { isOnRim, refuseUnlikeSides, sideOf } from '../faces.ts';
import { facetCorners } from '../facet.ts';
import type { Face, FacetPatch, Piece, Pieces } from '../mesh.ts';
import { simplexVolume } from '../simplex.ts';
import { cutTask, frameOf, NO_AREA, type FacetedCut } from './cell-cut.ts';
import { COPLANAR, sift } from './partition.ts';
import { areaOf, fanOf, heightOf, planeOf, rectangle, type Polygon } from './polytope.ts';

const UNTOUCHED: FacetedCut = { partition: 0, parts: [] };

/** A part of a face, with the leaves on its left and its right. */
interface Share {
  polygon: Polygon;
  labels: number[];
}

function polygonsOf(patch: Face['patch']): Polygon[] {
  if (patch.kind === 'flat') return [rectangle(patch, patch.axis, patch.sign)];
  return patch.kind === 'facets' ? patch.facets.map(facetCorners) : [];
}

const patchOf = (polygons: Polygon[]): FacetPatch => ({
  kind: 'facets',
  facets: polygons.flatMap(fanOf).map((nodes) => ({ degree: 1, nodes })),
});

const shifted = (polygon: Polygon, shift: Point | undefined, way: number): Polygon =>
  shift ? polygon.map((point) => along(point, shift, way)) : polygon;

/** The outward sides of some of the cells. */
function sidesOf({ pieces, faces }: Pieces, cells: number[]): Polygon[][] {
  const found = new Map(cells.map((c): [number, Polygon[]] => [c, []]));
  for (const { left, right = -1, patch, shift } of faces) {
    found.get(left)?.push(...polygonsOf(patch));
    found
      .get(right)
      ?.push(...polygonsOf(patch).map((side) => shifted(side, shift, 1).toReversed()));
  }
  return [...found].map(([c, sides]) => {
    const { cell } = pieces[c];
    if (!cell.shape)
      return range(6).map((side) => rectangle(sideOf(cell, side), side >> 1, side & 1 ? 1 : -1));
    const local = sides.map((side) => side.map(frameOf(cell).toCell));
    if (
      local
        .map(planeOf)
        .some((plane) => local.flat().some((point) => heightOf(plane, point) > COPLANAR))
    )
      refuse(
        'mesh.file',
        `its cell near ${formatPoint(centre(cell))} is warped or not convex, and this body is cut only from convex cells with flat sides`,
      );
    return sides;
  });
}

/** Cuts triangulated bodies out of whole convex cells, exactly. */
export function carve(whole: Pieces, model: FacetedModel, threads: number): Pieces {
  const { domain, pieces: cells } = whole;
  const bounds = model.shells.map(({ surface }) => boundsOf(surface));
  const near = [...cells.keys()].filter(
    (c) => !cells[c].isRim && bounds.some((box) => boxGap(cells[c].cell, box) === 0),
  );
  const jobs = sidesOf(whole, near).map((sides, i) => {
    const { min, max } = cells[near[i]].cell;
    return { cell: { min, max }, sides };
  });
  const cuts = cells.map(() => UNTOUCHED);
  mapOnThreads(cutTask, model, jobs, threads).forEach((cut, i) => (cuts[near[i]] = cut));

  function sharesOf({ left, right, patch, shift }: Face): Share[] {
    const shares: Share[] = [];
    const [here, there] = [left, right ?? left].map((c) => frameOf(cells[c].cell));
    const least = NO_AREA * Math.min(here.size, there.size) ** (domain.min.length - 1);
    for (const side of polygonsOf(patch)) {
      sift(cuts[left].partition, side.map(here.toCell), (part, label) => {
        const polygon = part.map(here.toSpace);
        if (right === undefined) return void shares.push({ polygon, labels: [label] });
        sift(cuts[right].partition, shifted(polygon, shift, 1).map(there.toCell), (rest, other) =>
          shares.push({
            polygon: shifted(rest.map(there.toSpace), shift, -1),
            labels: [label, other],
          }),
        );
      });
    }
    return shares.filter(({ polygon }) => areaOf(polygon) > least);
  }

  // Until the pieces are numbered, each is known by its cell and its part.
  const walls = cuts.map(({ parts }, c) =>
    parts.map((part) =>
      part.walls.map(({ polygon, body }) => ({
        body,
        polygon: polygon.map(frameOf(cells[c].cell).toSpace),
      })),
    ),
  );
  const openings = whole.faces.flatMap((face) => {
    const { left, right = left } = face;
    if (isOnRim(cells, face)) return [];
    if (cuts[left] === UNTOUCHED && cuts[right] === UNTOUCHED) return { face, labels: [0, 0] };
    const groups = [...Map.groupBy(sharesOf(face), ({ labels }) => labels.join()).values()];
    return groups.flatMap((shares) => {
      const [{ labels }, polygons] = [shares[0], shares.map(({ polygon }) => polygon)];
      if (labels.every((label) => label >= 0))
        return { face: groups.length === 1 ? face : { ...face, patch: patchOf(polygons) }, labels };
      const wet = labels.findIndex((label) => label >= 0);
      if (wet < 0) return [];
      if (
        face.shift &&
        total(polygons.map(areaOf)) > 1e-4 * total(polygonsOf(face.patch).map(areaOf))
      )
        refuseUnlikeSides(cells[left].cell);
      for (const polygon of polygons) {
        const facing = wet === 0 ? polygon : shifted(polygon, face.shift, 1).toReversed();
        (walls[wet === 0 ? left : right][labels[wet]] ??= []).push({
          polygon: facing,
          body: ~labels[1 - wet],
        });
      }
      return [];
    });
  });

  const [pieces, faces]: [Piece[], Face[]] = [[], []];
  const firsts = cuts.map(({ partition, parts }, c) => {
    const [first, { cell }] = [pieces.length, cells[c]];
    const { toSpace } = frameOf(cell);
    if (partition === 0) pieces.push(walls[c][0]?.length ? { ...cells[c], isCut: true } : cells[c]);
    for (const part of partition === 0 ? [] : parts) {
      const simplices = part.simplices.map((corners) => ({ corners: corners.map(toSpace) }));
      const volume = total(simplices.map(({ corners }) => simplexVolume(corners)));
      pieces.push({ cell, isCut: true, simplices, volume });
      for (const [other, list] of Map.groupBy(part.openings, (opening) => opening.part)) {
        const patch = patchOf(list.map(({ polygon }) => polygon.map(toSpace)));
        faces.push({ left: pieces.length - 1, right: first + other, patch });
      }
    }
    walls[c].forEach((all, part) => {
      for (const [body, own] of Map.groupBy(all, (wall) => wall.body)) {
        const isSmooth = shellsOf(model.bodies[body]).some((shell) => model.shells[shell].isSmooth);
        const patch: FacetPatch = {
          ...patchOf(own.map(({ polygon }) => polygon)),
          shell: isSmooth ? 'smooth' : 'exact',
        };
        faces.push({ left: first + part, boundary: 2 * domain.min.length + body, body, patch });
      }
    });
    return first;
  });
  for (const { face, labels } of openings) {
    const right = face.right === undefined ? undefined : firsts[face.right] + labels[1];
    faces.push({ ...face, left: firsts[face.left] + labels[0], right });
  }
  return { domain, pieces, faces };
}
