import type { Camera } from '../../../solver/display/camera.ts';
import type { Box } from '../../../solver/numerics/space.ts';
import type { Size } from '../../layout/use-size.ts';

/** What a picture tells the things that are drawn over it. */
export interface Sight {
  camera: Camera;
  size: Size;
  place(point: readonly number[]): [number, number];
}

/** Of its length: the height of the strip that a 1D domain is drawn as. */
const STRIP = 0.08;

export const sizeOf = ({ min, max }: Box): number => Math.max(...min.map((low, k) => max[k] - low));
export const centreOf = ({ min, max }: Box): number[] => min.map((low, k) => (low + max[k]) / 2);

export function grown(box: Box, share: number): Box {
  const margin = share * sizeOf(box);
  return { min: box.min.map((x) => x - margin), max: box.max.map((x) => x + margin) };
}

export function drawnDomain({ min, max }: Box): Box {
  if (min.length > 1) return { min, max };
  return { min: [min[0], 0], max: [max[0], STRIP * (max[0] - min[0])] };
}

/** With room for the labels of the sides. */
export const domainFrame = (domain: Box): Box =>
  grown(drawnDomain(domain), domain.min.length === 3 ? 0.02 : 0.09);

/** With room for the stream's arrows. */
export function bodyFrame(bodies: Box): Box {
  const { min, max } = grown(bodies, bodies.min.length === 3 ? 0.06 : 0.08);
  return { min: min.with(0, min[0] - 0.35 * sizeOf(bodies)), max };
}

export const enclosing = (boxes: Box[]): Box => ({
  min: boxes[0].min.map((_, k) => Math.min(...boxes.map(({ min }) => min[k]))),
  max: boxes[0].max.map((_, k) => Math.max(...boxes.map(({ max }) => max[k]))),
});

/** Near enough to tell cut cells, and with the refinement regions. */
export const meshFrame = (bodies: Box, regions: Box[]): Box =>
  enclosing([grown(bodies, 0.45), ...regions.map((region) => grown(region, 0.08))]);

/** The corners of side 2 axis (low) or 2 axis + 1 (high), in order round it. */
export function sideCorners({ min, max }: Box, side: number): number[][] {
  const axis = side >> 1;
  const [u, v] = [...min.keys()].filter((k) => k !== axis);
  const start = min.with(axis, (side & 1 ? max : min)[axis]);
  const next = start.with(u, max[u]);
  return v === undefined
    ? [start, next]
    : [start, next, next.with(v, max[v]), start.with(v, max[v])];
}

export const pathOf = ({ place }: Sight, points: number[][]): string =>
  `M${points.map((point) => place(point).map((x) => x.toFixed(1))).join('L')}Z`;

/** Each edge of a box once, so that dashes stay dashes. */
export function boxPath({ place }: Sight, box: Box): string {
  const [front, back] = [0, 1].map((side) => sideCorners(box, side).map(place));
  const ends = [front, back].map((end) => `M${end.join('L')}${end.length > 2 ? 'Z' : ''}`);
  return [...ends, ...front.map((corner, i) => `M${corner}L${back[i]}`)].join('');
}
