import type { Picture } from '../post/picture.ts';

export type Vector = [number, number, number];
export type Box = Picture['focus'];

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
export type Framing = Pick<Picture, 'dimension' | 'focus' | 'plane' | 'domain' | 'bodiesBox'>;

export type Angles = Pick<Camera, 'azimuth' | 'elevation'>;

const MARGIN = 1.05;
/** From a little upstream, and by the axis that the usual slice lies across. */
const HOMES = [undefined, { azimuth: -0.5, elevation: 0.26 }, { azimuth: -0.45, elevation: 0.65 }];
const FROM_ABOVE = { azimuth: 0, elevation: Math.PI / 2 };

/** The stream comes from the front, and z is up. */
export const standardAngles: Record<string, Angles> = {
  Front: { azimuth: -Math.PI / 2, elevation: 0 },
  Back: { azimuth: Math.PI / 2, elevation: 0 },
  Left: { azimuth: 0, elevation: 0 },
  Right: { azimuth: Math.PI, elevation: 0 },
  Top: FROM_ABOVE,
  Bottom: { azimuth: 0, elevation: -Math.PI / 2 },
  Isometric: { azimuth: -Math.PI / 4, elevation: Math.atan(Math.SQRT1_2) },
};

export function cameraAxes({
  azimuth,
  elevation,
}: Angles): Record<'right' | 'up' | 'toEye', Vector> {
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
  angles: Angles = (dimension === 3 && HOMES[plane?.axis ?? 2]) || FROM_ABOVE,
): Camera {
  const { right, up } = cameraAxes(angles);
  const reach = (direction: Vector): number =>
    min.reduce((sum, low, k) => sum + Math.abs(direction[k]) * (max[k] - low), 0);
  return {
    azimuth: angles.azimuth,
    elevation: angles.elevation,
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

/** The point that is seen there, as far from the eye as the camera's centre is. */
export function unproject(camera: Camera, rightward: number, downward: number): Vector {
  const { right, up } = cameraAxes(camera);
  const { centre, pixel } = camera;
  return shifted(shifted(centre, right, rightward * pixel), up, -downward * pixel);
}

/** The bodies and the nearest of their wake: a blunt body has a longer one than a slender body has. */
export function wakeBox({ dimension, focus, bodiesBox, plane }: Framing): Box {
  if (!bodiesBox) return focus;
  const { min, max } = bodiesBox;
  const lift = dimension === 3 && plane?.axis === 1 ? 2 : 1;
  const [length, height] = [0, lift].map((k) => max[k] - min[k]);
  const [round, behind] =
    dimension === 3
      ? [0.25 * length + 0.3 * height, 0.5 * length + 1.5 * height]
      : [0.3 * length + 0.7 * height, 0.6 * length + 2.6 * height];
  return {
    min: min.map((x, k) => Math.max(x - round, focus.min[k])),
    max: max.map((x, k) => Math.min(x + (k === 0 ? behind : round), focus.max[k])),
  };
}

/** What is filled of a box that is sliced: across the usual slice, only the bodies' extent. */
export function filledBox({ plane, bodiesBox }: Framing, box: Box): Box {
  if (!plane || !bodiesBox) return box;
  const { axis } = plane;
  return {
    min: box.min.with(axis, bodiesBox.min[axis]),
    max: box.max.with(axis, bodiesBox.max[axis]),
  };
}
