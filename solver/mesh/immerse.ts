import type { Shape } from '../case/schema.ts';
import { levelSetOf } from '../geometry/levels.ts';
import { best, total } from '../numerics/arrays.ts';
import {
  along,
  boxGap,
  centroid,
  distance,
  extent,
  type Box,
  type Point,
} from '../numerics/space.ts';
import { mapOnThreads } from '../parallel/shared-work.ts';
import { isOnRim, patchArea, refuseUnlikeSides } from './faces.ts';
import { facetCorners, type Facet } from './facet.ts';
import { cutCell, type BorderFacet, type CellCut } from './level-cut.ts';
import type { Face, FlatPatch, Piece, Pieces } from './mesh.ts';

/** Of a cell's side: a face this small is round-off. */
const NO_AREA = 1e-14;

export interface Immersion {
  shapes: Shape[];
  threads: number;
  /** Of the walls: 1 leaves them straight. */
  degree: number;
  /** The triangles of a face of a tree. */
  facetsOf?: (patch: FlatPatch) => Point[][];
}

/** What a piece holds of a face. */
interface Share {
  piece: number;
  facets: Facet[];
}

const areaOf = (facets: Facet[]): number => patchArea({ kind: 'facets', facets });

function reachOf(bounds: Box, cells: readonly Piece[]): Box {
  const margin = cells.reduce(
    (most, { cell }) => (boxGap(cell, bounds) > 0 ? most : Math.max(most, ...extent(cell))),
    0,
  );
  return {
    min: bounds.min.map((x) => x - 1.01 * margin),
    max: bounds.max.map((x) => x + 1.01 * margin),
  };
}

/** The facets of the left shares, sorted by the right share that each lies against. */
function pair(face: Face, lefts: Share[], rights: Share[]): Face[] {
  const middleOf = (facet: Facet): Point => centroid(facetCorners(facet));
  const opposite = (facet: Facet): Share | undefined => {
    if (rights.length < 2) return rights[0];
    const middle = face.shift ? along(middleOf(facet), face.shift, 1) : middleOf(facet);
    return best(rights, ({ facets }) =>
      Math.max(...facets.map((other) => -distance(middleOf(other), middle))),
    );
  };
  return lefts.flatMap(({ piece, facets: all }) =>
    [...Map.groupBy(all, opposite)].map(([right, facets]): Face => ({
      ...face,
      left: piece,
      right: right?.piece,
      patch: { kind: 'facets', facets },
    })),
  );
}

export function cellCutter({
  shapes,
  ...rest
}: Pick<Immersion, 'shapes' | 'degree'> & {
  reaches: Box[];
}): (item: { cell: Box; border: BorderFacet[] }) => CellCut | undefined {
  const cutter = { ...levelSetOf(shapes), ...rest };
  return ({ cell, border }) => cutCell(cutter, cell, border);
}

/** Cuts bodies out of whole cells of any shape. */
export function immerse(
  { domain, pieces: cells, faces: sides }: Pieces,
  { shapes, degree, facetsOf, threads }: Immersion,
): Pieces {
  const { levels } = levelSetOf(shapes);
  const boxes = new Map(levels.map(({ bounds }) => [bounds, reachOf(bounds, cells)]));
  const reaches = levels.map(({ bounds }) => boxes.get(bounds) ?? bounds);
  const uses = cells.map((): { face: number; side: number }[] => []);
  sides.forEach(({ left, right }, face) => {
    uses[left].push({ face, side: 0 });
    if (right !== undefined) uses[right].push({ face, side: 1 });
  });
  const borderOf = ({ face, side }: (typeof uses)[number][number]): Point[][] => {
    const { patch, shift } = sides[face];
    const flat =
      patch.kind === 'facets' ? patch.facets.map(facetCorners) : facetsOf?.(patch as FlatPatch);
    return (flat ?? []).map((corners) =>
      side === 0 ? corners : corners.toReversed().map((at) => (shift ? along(at, shift, 1) : at)),
    );
  };

  const near = [...cells.keys()].filter(
    (c) => !cells[c].isRim && levels.some(({ bounds }) => boxGap(cells[c].cell, bounds) === 0),
  );
  const jobs = near.map((c) => ({
    cell: { min: cells[c].cell.min, max: cells[c].cell.max },
    border: uses[c].flatMap((use) => {
      const { right, shift } = sides[use.face];
      const isFirm = right === undefined || shift !== undefined;
      return borderOf(use).map((corners) => ({ corners, isFirm, use }));
    }),
  }));
  const task = { module: import.meta.url, make: cellCutter };
  const team = domain.min.length === 3 ? threads : 1;
  const results = mapOnThreads(task, { shapes, degree, reaches }, jobs, team);
  const cuts = new Map(near.map((c, i) => [c, { ...jobs[i], cut: results[i] }]));

  const pieces: Piece[] = [];
  const faces: Face[] = [];
  const shares = sides.map((): Share[][] => [[], []]);
  const isTouched = sides.map(() => false);
  cells.forEach((whole, c) => {
    const { cell } = whole;
    const { border = [], cut } = cuts.get(c) ?? {};
    if (!cut) {
      const piece = pieces.push(whole) - 1;
      for (const { face, side } of uses[c]) shares[face][side].push({ piece, facets: [] });
      return;
    }
    border.forEach(({ use }, i) => (isTouched[use.face] ||= cut.isTouched[i]));
    const least = NO_AREA * Math.min(...extent(cell)) ** (cell.min.length - 1);
    for (const { simplices, volume, bulge, walls, border: held } of cut.parts) {
      const piece = pieces.push({ cell, isCut: true, simplices, volume, bulge }) - 1;
      for (const use of uses[c]) {
        const facets = held.filter((_, i) => border[i].use === use).flat();
        if (areaOf(facets) > least) shares[use.face][use.side].push({ piece, facets });
      }
      for (const { body, level, facets } of walls.filter((wall) => areaOf(wall.facets) > least)) {
        const boundary = 2 * cell.min.length + body;
        faces.push({ left: piece, boundary, body, patch: { kind: 'facets', facets, level } });
      }
    }
  });

  sides.forEach((face, f) => {
    if (isOnRim(cells, face)) return;
    const [lefts, rights] = shares[f];
    if (!isTouched[f]) {
      faces.push({ ...face, left: lefts[0].piece, right: rights[0]?.piece });
      return;
    }
    const [here, there] = shares[f].map((list) => total(list.map(({ facets }) => areaOf(facets))));
    const isOpen = shares[f].flat().some(({ facets }) => facets.length === 0);
    if (face.shift && (isOpen || Math.abs(here - there) > 1e-8 * patchArea(face.patch)))
      refuseUnlikeSides(cells[face.left].cell);
    if (face.right === undefined || rights.length > 0) faces.push(...pair(face, lefts, rights));
  });
  return { domain, pieces, faces };
}
