import { diffusivityOf, type Case } from '../case/defaults.ts';
import { scalarField } from '../case/formula.ts';
import type { Geometry } from '../geometry/bodies.ts';
import { commonBox } from '../geometry/levels.ts';
import { multiIndices } from '../numerics/arrays.ts';
import { along, boundingBox, centroid, extent, type Box, type Point } from '../numerics/space.ts';

/** Along each axis, by dimension. */
const SAMPLES = [0, 64, 16, 6];
/** By dimension, the most cells along a body that its layer is given. */
const MOST_WALL_CELLS = [0, 0, 64, 12];
/** Of the peak speed: a slower mean is that of a velocity which goes round, and leaves no wake. */
const LEAST_DRIFT = 0.3;

export interface Current {
  speed: number;
  /** Absent where it has no prevailing one. */
  direction?: Point;
}

/** The peak and the trend of a scalar's velocity near the bodies, or with none in the domain. */
export function currentOf({ scalar }: Case, geometry: Geometry, domain: Box): Current {
  const components = scalar?.velocity?.map((formula) => scalarField(formula));
  if (!components) return { speed: 0 };
  const walls = geometry.surfaces.flatMap(({ points }) => points);
  const bounds = walls.length > 0 ? boundingBox(walls) : domain;
  const margins = bounds.min.map(() => Math.max(...extent(bounds)) / 2);
  const near = { min: along(bounds.min, margins, -1), max: along(bounds.max, margins, 1) };
  const box = commonBox([near, domain]);
  const count = SAMPLES[margins.length];
  const velocities = multiIndices(margins.map(() => count))
    .map((index) => extent(box).map((side, k) => box.min[k] + (side * (index[k] + 0.5)) / count))
    .filter((point) => geometry.shapes.length === 0 || !geometry.inside(point))
    .map((point) => components.map((component) => component(point)))
    .filter((velocity) => velocity.every(Number.isFinite));
  const speed = Math.max(0, ...velocities.map((velocity) => Math.hypot(...velocity)));
  const mean = speed > 0 ? centroid(velocities) : [];
  const drift = Math.hypot(...mean);
  return { speed, direction: drift > LEAST_DRIFT * speed ? mean.map((x) => x / drift) : undefined };
}

/** The thickness size / √Pe of the layer on a body, as far as cells can be afforded for it. */
export function scalarLayer(input: Case, { speed }: Current, size: number): number {
  const diffusivity = diffusivityOf(input);
  if (diffusivity === 0) return Infinity;
  return Math.max(Math.sqrt((size * diffusivity) / speed), size / MOST_WALL_CELLS[input.dimension]);
}
