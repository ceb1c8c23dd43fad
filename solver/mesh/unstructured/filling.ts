import { innerProduct, total } from '../../numerics/arrays.ts';
import {
  along,
  boundingBox,
  centroid,
  determinant,
  difference,
  extent,
  unitVector,
  type Box,
  type Point,
} from '../../numerics/space.ts';
import type { Piece } from '../mesh.ts';
import { EDGES, referenceRule, spansOf, type Simplex } from '../simplex.ts';
import type { CurvedNodes } from './curved-nodes.ts';
import { sideArea, signedVolume } from './measures.ts';
import { pick, TOPOLOGIES, trianglesOf } from './shapes.ts';
import { refuseCell, type MeshCell } from './sides.ts';

/** Thickness over length, below which a cell is flat. */
const FLAT = 1e-12;
/** Stands for the middle of a cell among the numbers of its corners. */
const MIDDLE = -1;

/** The true volume of a simplex, or NaN where it folds over. */
function bentVolume({ corners, bends }: Simplex): number {
  if (!bends) return signedVolume(corners[0], corners[1], corners[2], corners[3]);
  const spans = spansOf(corners);
  const stretchAt = (shares: Point): number => {
    const tangents = spans.map((span) => span.slice());
    bends.forEach((bend, e) => {
      const [i, j] = EDGES[e];
      for (let axis = 1; bend && axis < corners.length; axis++) {
        const slope =
          (j === axis ? shares[i] : 0) + (i === axis ? shares[j] : i === 0 ? -shares[j] : 0);
        for (let k = 0; k < bend.length; k++) tangents[axis - 1][k] += 4 * slope * bend[k];
      }
    });
    return determinant(tangents);
  };
  const { points, weights } = referenceRule(spans.length, spans.length);
  const stretches = points.map(stretchAt);
  const volume = innerProduct(weights, stretches);
  const atCorners = corners.map((_, i) => stretchAt(unitVector(corners.length, i)));
  return Math.min(...stretches, ...atCorners) < -1e-6 * volume ? NaN : volume;
}

/** Widens a box to hold the bent edges of a simplex. */
function holdBends(box: Box, { corners, bends }: Simplex): void {
  bends?.forEach((bend, e) => {
    const [start, end] = pick(corners, EDGES[e]);
    bend?.forEach((height, k) => {
      const t = 0.5 + (end[k] - start[k]) / (8 * height);
      if (!(t > 0 && t < 1)) return;
      const extreme = start[k] + t * (end[k] - start[k]) + 4 * t * (1 - t) * height;
      box.min[k] = Math.min(box.min[k], extreme);
      box.max[k] = Math.max(box.max[k], extreme);
    });
  });
}

/** Takes the long diagonals of a curved hexahedron through its transfinite centre. */
function curveLongDiagonals(nodes: CurvedNodes, corners: number[], border: number[][]): void {
  const edges = TOPOLOGIES.hexahedron.edges.map((edge) => pick(corners, edge));
  const isBent = ([a, b]: number[]): boolean => nodes.bend(a, b) !== undefined;
  if (!edges.some(isBent) && !border.some(([a, , c]) => isBent([a, c]))) return;
  const ofFaces = centroid(border.map((side) => nodes.centre(side)));
  const ofEdges = centroid(edges.map(([a, b]) => nodes.middle(a, b)));
  const centre = along(centroid(pick(nodes.points, corners)), difference(ofFaces, ofEdges), 3);
  [6, 7, 4, 5].forEach((opposite, i) => nodes.curve(corners[i], corners[opposite], centre));
}

/** The simplex on these nodes, lowest first, turned the way that they are given. */
function orderedSimplex(nodes: CurvedNodes, given: number[], middle?: Point): Simplex {
  const { ranks, points } = nodes;
  const rank = (node: number): number => (node === MIDDLE ? -1 : ranks[node]);
  const order = given.slice();
  let swaps = 0;
  for (let i = 1; i < order.length; i++) {
    for (let j = i; j > 0 && rank(order[j]) < rank(order[j - 1]); j--, swaps++)
      [order[j], order[j - 1]] = [order[j - 1], order[j]];
  }
  const last = order.length - 1;
  if (swaps % 2) [order[last], order[last - 1]] = [order[last - 1], order[last]];
  const corners = order.map((node) => (middle && node === MIDDLE ? middle : points[node]));
  const bends = nodes.bendsOf(order);
  return bends ? { corners, bends } : { corners };
}

/** Ways to fill a cell: cones from each corner that the diagonals of its sides allow, then from its middle. */
function* fillings(
  nodes: CurvedNodes,
  corners: number[],
  border: number[][],
): Generator<Simplex[]> {
  if (corners.length === nodes.points[0].length + 1) {
    const [side] = border;
    yield [orderedSimplex(nodes, [...corners.filter((node) => !side.includes(node)), ...side])];
    return;
  }
  const sides = border.map((side) => nodes.fromLowest(side));
  for (const apex of corners.toSorted((a, b) => nodes.ranks[a] - nodes.ranks[b])) {
    if (sides.some((side) => side.length === 4 && side.indexOf(apex) % 2 === 1)) continue;
    const bases = sides.filter((side) => !side.includes(apex)).flatMap(trianglesOf);
    yield byRank(nodes, bases).map((base) => orderedSimplex(nodes, [apex, ...base]));
  }
  const middle = centroid(pick(nodes.points, corners));
  const bases = byRank(nodes, sides.flatMap(trianglesOf));
  yield bases.map((base) => orderedSimplex(nodes, [MIDDLE, ...base], middle));
}

function byRank({ ranks }: CurvedNodes, bases: number[][]): number[][] {
  return bases.sort((a, b) => a.reduce((order, node, i) => order || ranks[node] - ranks[b[i]], 0));
}

/** A whole cell as a piece, given its outward sides. Their diagonals must be curved already. */
export function fillCell(nodes: CurvedNodes, cell: MeshCell, border: number[][]): Piece {
  const { shape, corners } = cell;
  const points = pick(nodes.points, corners);
  if (shape === 'quadrilateral') nodes.curveDiagonals(corners);
  if (shape === 'hexahedron') curveLongDiagonals(nodes, corners, border);
  let surface = 0;
  for (const side of border)
    for (const part of trianglesOf(side)) surface += sideArea(nodes.points, part);
  const box = boundingBox(points);
  const least = FLAT * surface * Math.max(...extent(box));
  let cause = 'is degenerate: it is flat or twisted';
  for (const simplices of fillings(nodes, corners, border)) {
    const volumes = simplices.map(bentVolume);
    if (volumes.some(Number.isNaN)) cause = 'is so curved or warped that it folds over';
    if (!volumes.every((volume) => volume > least)) continue;
    for (const simplex of simplices) holdBends(box, simplex);
    const volume = total(volumes);
    const edges = TOPOLOGIES[shape].edges.map((edge) => pick(points, edge));
    const { min, max } = box;
    return { cell: { min, max, shape: { volume, surface, edges } }, simplices, volume };
  }
  refuseCell(nodes.points, cell, cause);
}
