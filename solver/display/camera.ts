import type { Picture } from '../post/picture.ts';

export type Vector = [number, number, number];

/** A parallel projection. */
export interface Camera {
  /** The point in the middle of the view. */
  centre: Vector;
  /** The length that one CSS pixel covers. */
  pixel: number;
  /** Radians: about z, from looking along y; and above the horizon. From straight above, it is 2D. */
  azimuth: number;
  elevation: number;
}

/** What a camera needs to know of a picture. */
export type Framing = Pick<Picture, 'dimension' | 'focus' | 'plane'>;

const MARGIN = 1.05;
/** From a little upstream, and by the axis that the usual slice lies across. */
const HOMES = [undefined, { azimuth: -0.42, elevation: 0.2 }, { azimuth: -0.45, elevation: 0.65 }];
const FROM_ABOVE = { azimuth: 0, elevation: Math.PI / 2 };

export function cameraAxes({
  azimuth,
  elevation,
}: Pick<Camera, 'azimuth' | 'elevation'>): Record<'right' | 'up' | 'toEye', Vector> {
  const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)];
  const [level, rise] = [Math.cos(elevation), Math.sin(elevation)];
  return {
    right: [cos, sin, 0],
    up: [-sin * rise, cos * rise, level],
    toEye: [sin * level, -cos * level, rise],
  };
}

export const shifted = (point: Vector, direction: Vector, amount: number): Vector =>
  point.map((x, k) => x + amount * direction[k]) as Vector;

/** The usual view, in a frame of this many pixels. */
export function fit(
  { dimension, focus: { min, max }, plane }: Framing,
  { width, height }: { width: number; height: number },
): Camera {
  const angles = (dimension === 3 && HOMES[plane?.axis ?? 2]) || FROM_ABOVE;
  const { right, up } = cameraAxes(angles);
  const reach = (direction: Vector): number =>
    min.reduce((sum, low, k) => {
      // Across an upright slice, little of the box is filled.
      const depth = k === 1 && plane?.axis === 1 ? 0.2 : 1;
      return sum + depth * Math.abs(direction[k]) * (max[k] - low);
    }, 0);
  return {
    ...angles,
    centre: [0, 1, 2].map((k) => ((min[k] ?? 0) + (max[k] ?? 0)) / 2) as Vector,
    pixel: MARGIN * Math.max(reach(right) / (width || 1), reach(up) / (height || 1)),
  };
}

/** Where a point is seen: pixels rightward and downward of the middle. */
export function project(camera: Camera, point: readonly number[]): [number, number] {
  const { right, up } = cameraAxes(camera);
  const along = (axis: Vector): number =>
    axis.reduce((sum, part, k) => sum + part * ((point[k] ?? 0) - camera.centre[k]), 0) /
    camera.pixel;
  return [along(right), -along(up)];
}
