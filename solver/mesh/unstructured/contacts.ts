import { innerProduct } from '../../numerics/arrays.ts';
import {
  along,
  boundingBox,
  centroid,
  contains,
  difference,
  extent,
  type Box,
  type Point,
} from '../../numerics/space.ts';
import { areaVector } from '../facet.ts';
import { barycentric } from '../simplex.ts';
import { pick, trianglesOf } from './shapes.ts';
import type { Side } from './sides.ts';

/** Of a face's size: a gap this narrow is no gap. */
const TOUCHING = 1e-6;

/** A segment or triangle of a face. */
interface Plate extends Box {
  corners: Point[];
  middle: Point;
  normal: Point;
  margin: number;
}

function platesOf(nodes: readonly Point[], faces: readonly Side[]): Plate[] {
  return faces
    .flatMap(({ corners }) => trianglesOf(corners))
    .map((part) => {
      const corners = pick(nodes, part);
      const [box, area] = [boundingBox(corners), areaVector(corners)];
      const normal = area.map((component) => component / Math.hypot(...area));
      const margin = TOUCHING * Math.max(...extent(box));
      return { ...box, corners, middle: centroid(corners), normal, margin };
    });
}

function liesAgainst({ middle, normal }: Plate, other: Plate): boolean {
  if (!contains(other, middle, other.margin) || innerProduct(normal, other.normal) > 0)
    return false;
  const height = innerProduct(difference(middle, other.middle), other.normal);
  if (Math.abs(height) > other.margin) return false;
  const apex = along(other.middle, other.normal, Math.max(...extent(other)));
  return barycentric([apex, ...other.corners], middle).every((share) => share >= -2 * TOUCHING);
}

function search(probes: Plate[], plates: Plate[]): Point | undefined {
  if (probes.length <= 8)
    return probes.find((probe) => plates.some((plate) => liesAgainst(probe, plate)))?.middle;
  const sides = extent(boundingBox(probes.map(({ middle }) => middle)));
  const axis = sides.indexOf(Math.max(...sides));
  probes.sort((a, b) => a.middle[axis] - b.middle[axis]);
  const half = probes.length >> 1;
  const level = probes[half].middle[axis];
  const below = plates.filter(({ min, margin }) => min[axis] - margin <= level);
  const above = plates.filter(({ max, margin }) => max[axis] + margin >= level);
  return search(probes.slice(0, half), below) ?? search(probes.slice(half), above);
}

/** Where a face lies back to back with another, as at a hanging node or between blocks never joined. */
export function findContact(nodes: readonly Point[], faces: readonly Side[]): Point | undefined {
  const plates = platesOf(nodes, faces);
  return search(plates.slice(), plates);
}
