import { refuse } from '../errors/input-error.ts';
import { range } from '../numerics/arrays.ts';
import type { Box } from '../numerics/space.ts';
import { Halo } from '../parallel/halo.ts';
import { partition } from '../parallel/partition.ts';
import { ranks } from '../parallel/ranks.ts';
import { joinPieces, refuseFilledDomain, type CellChoice } from './build.ts';
import { mergeSmallPieces, type Stabilisation } from './merge.ts';
import type { Face, Mesh, Pieces } from './mesh.ts';
import { Tree, type Cell } from './tree.ts';

/** Layers of cells round its own that a rank first cuts too, where any piece may merge. */
const FIRST_MARGIN = 3;

export interface Sharing {
  /** Whole, and on every rank. */
  background: Tree | Pieces;
  /** The work that a cell is likely to bring. */
  costOf(cell: Box): number;
  /** Cuts the bodies out of some cells. */
  cut(choice: CellChoice): Pieces;
  hasBodies: boolean;
  stabilisation: Stabilisation;
}

/** The whole cells that are wanted, and the faces between them. */
export function choosePieces(
  { domain, pieces, faces }: Pieces,
  { wanted, rim }: CellChoice,
): Pieces {
  const kept = [...pieces.keys()].filter((i) => wanted.has(pieces[i].cell));
  const places = new Map(kept.map((piece, i) => [piece, i]));
  return {
    domain,
    pieces: kept.map((i) => (rim.has(pieces[i].cell) ? { ...pieces[i], isRim: true } : pieces[i])),
    faces: faces
      .filter(({ left, right = left }) => places.has(left) && places.has(right))
      .map((face) => ({
        ...face,
        left: places.get(face.left) as number,
        right: places.get(face.right ?? -1),
      })),
  };
}

/** Gives the cells beside a cell, and perhaps a few more. */
function neighbourFinder(background: Tree | Pieces): (cell: Box) => Box[] {
  if (background instanceof Tree) {
    const leavesOn = (cell: Cell, side: number): Cell[] =>
      cell.children
        ?.filter((_, child) => ((child >> (side >> 1)) & 1) === (side & 1))
        .flatMap((child) => leavesOn(child, side)) ?? [cell];
    return (cell) =>
      range(2 * cell.min.length).flatMap((side) => {
        const other = background.neighbour(cell as Cell, side);
        return other ? leavesOn(other, side ^ 1) : [];
      });
  }
  const { pieces, faces } = background;
  const lists = new Map(pieces.map(({ cell }): [Box, Box[]] => [cell, []]));
  for (const { left, right = left } of faces) {
    lists.get(pieces[left].cell)?.push(pieces[right].cell);
    lists.get(pieces[right].cell)?.push(pieces[left].cell);
  }
  return (cell) => lists.get(cell) ?? [];
}

function withMargin(own: Box[], margin: number, beside: (cell: Box) => Box[]): CellChoice {
  const wanted = new Set(own);
  let layer = own;
  for (let depth = 0; depth <= margin; depth++)
    layer = layer.flatMap((cell) =>
      beside(cell).filter((other) => !wanted.has(other) && wanted.add(other)),
    );
  return { wanted, rim: new Set(layer) };
}

/** A rank's cells and its margin as a mesh, with the rank of each element and a name that all give it. */
interface Draft {
  mesh: Mesh;
  owners: number[];
  nameOf(element: number): string;
}

function draftOf(
  fluid: Pieces,
  stabilisation: Stabilisation,
  numbers: ReadonlyMap<Box, number>,
  rankOf: readonly number[],
): Draft {
  const { pieces } = fluid;
  const cellOf = (piece: number): number => numbers.get(pieces[piece].cell) as number;
  const groups = mergeSmallPieces(pieces, fluid.faces, stabilisation);
  const pieceName = (piece: number): string => {
    let first = piece;
    while (pieces[first - 1]?.cell === pieces[piece].cell) first--;
    return `${cellOf(piece)}.${piece - first}`;
  };
  return {
    mesh: joinPieces(
      fluid,
      groups.map(({ members }) => members),
    ),
    owners: groups.map(({ place }) => rankOf[cellOf(place)]),
    nameOf: (e) => [groups[e].place, ...groups[e].members].map(pieceName).join(),
  };
}

/** This rank's part of the mesh, unless some ranks disagree about the elements between them. */
function agreedPart({ mesh, owners, nameOf }: Draft): Mesh | undefined {
  const isOwn = (e: number): boolean => owners[e] === ranks.rank;
  const own = [...owners.keys()].filter(isOwn);
  const faces = [...mesh.faces.keys()].filter((face) => {
    const { left, right = left } = mesh.faces[face];
    return isOwn(left) || isOwn(right);
  });
  const crossing = faces
    .map((face) => mesh.faces[face])
    .filter(({ left, right = left }) => owners[left] !== owners[right]);
  const sidesOf = ({ left, right = left }: Face): number[] =>
    isOwn(left) ? [left, right] : [right, left];
  const seams = Map.groupBy(crossing, (face) => owners[sidesOf(face)[1]]);
  const peers = [...seams.keys()];
  const peersOf = ranks.all(peers);
  if (!peersOf.every((list, rank) => list.every((peer) => peersOf[peer].includes(rank))))
    return undefined;

  const first = ranks.before(own.length);
  const told = [...seams.values()].map((seam) => ({
    names: seam.map(({ left, right = left }) => `${nameOf(left)} ${nameOf(right)}`).join(';'),
    numbers: seam.map((face) => first + sidesOf(face)[0] - own[0]),
  }));
  const heard = ranks.swap(peers, told);
  if (!ranks.every(heard.every(({ names }, i) => names === told[i].names))) return undefined;

  const halo = new Halo(
    own.length,
    heard.flatMap(({ numbers }) => numbers),
  );
  const nodes = new Map(own.map((e, i) => [e, i]));
  [...seams.values()].forEach((seam, i) =>
    seam.forEach((face, f) =>
      nodes.set(sidesOf(face)[1], halo.nodeOf(heard[i].numbers[f]) as number),
    ),
  );
  const places = new Map(faces.map((face, i) => [face, i]));
  for (const e of own)
    for (const use of mesh.elements[e].faces) use.face = places.get(use.face) as number;
  return {
    ...mesh,
    halo,
    elements: own.map((e) => mesh.elements[e]),
    faces: faces.map((face) => {
      const { left, right = -1 } = mesh.faces[face];
      return Object.assign(mesh.faces[face], { left: nodes.get(left), right: nodes.get(right) });
    }),
  };
}

/**
 * This rank's run of the elements that one process would make, in the same order. It cuts and merges
 * only its own cells and a margin. Merging can reach further than that, and ranks then disagree
 * about the elements between them, and try again with a wider one.
 */
export function shareMesh({ background, costOf, cut, hasBodies, stabilisation }: Sharing): Mesh {
  const cells: Box[] =
    background instanceof Tree ? background.leaves() : background.pieces.map(({ cell }) => cell);
  if (ranks.min(cells.length) !== ranks.max(cells.length))
    refuse('mesh', 'the ranks chose different cells, as their machines differ; give mesh.wallSize');
  const costs = ranks.all(cells.filter((_, i) => i % ranks.count === ranks.rank).map(costOf));
  const rankOf = partition(
    cells.map((_, i) => costs[i % ranks.count][Math.floor(i / ranks.count)]),
    ranks.count,
  );
  const own = cells.filter((_, i) => rankOf[i] === ranks.rank);
  const beside = neighbourFinder(background);
  for (let margin = hasBodies ? FIRST_MARGIN : 1; ; margin *= 2) {
    const choice = withMargin(own, margin, beside);
    const numbers = new Map<Box, number>();
    cells.forEach((cell, i) => choice.wanted.has(cell) && numbers.set(cell, i));
    const mesh = agreedPart(draftOf(cut(choice), stabilisation, numbers, rankOf));
    if (mesh?.halo?.total === 0) refuseFilledDomain();
    if (mesh && ranks.min(mesh.elements.length) === 0)
      refuse('--ranks', `${ranks.count} are too many for a mesh of ${mesh.halo?.total} elements`);
    if (mesh) return mesh;
    if (ranks.every(choice.rim.size === 0)) throw new Error('The ranks made different meshes');
  }
}
