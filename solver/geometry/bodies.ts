import type { Shape } from '../case/schema.ts';
import { shapeDimension } from '../case/shapes.ts';
import { refuse } from '../errors/input-error.ts';
import { range } from '../numerics/arrays.ts';
import { boundingBox, boxGap, extent, type Point } from '../numerics/space.ts';
import { polygonArea, sharpCorners, vertices, type Loop } from './curve.ts';
import { bodyAt, levelSetOf, type LevelSet } from './levels.ts';
import { MAX_PRIMITIVES, outlineOf, RESOLUTION } from './outline.ts';
import { extremePoint, wallPoints } from './survey.ts';

/** A connected surface of one body or more. */
export interface Surface {
  bodies: number[];
  /** Among them are its extremes along each axis. */
  points: Point[];
  /** False for that of a cavity. */
  isOuter: boolean;
  /** Whether it is a 2D one with no corner that juts into the fluid. */
  isSmooth?: boolean;
}

/** The bodies of a case, taken together. */
export interface Geometry {
  inside(point: Point): boolean;
  /** In 2D, the border of their union. */
  outline: Loop[];
  levelSet: LevelSet;
  surfaces: Surface[];
}

/** Takes surfaces whose boxes meet as one. */
export function joinTouching(surfaces: readonly Surface[]): Surface[] {
  const boxes = new Map(surfaces.map((surface) => [surface, boundingBox(surface.points)]));
  const joined: Surface[] = [];
  for (const first of boxes) {
    const members = [first];
    boxes.delete(first[0]);
    for (const [, box] of members) {
      const reach = 10 * RESOLUTION * Math.max(...extent(box));
      for (const other of boxes)
        if (boxGap(box, other[1]) <= reach && boxes.delete(other[0])) members.push(other);
    }
    joined.push({
      bodies: members.flatMap(([{ bodies }]) => bodies),
      points: members.flatMap(([{ points }]) => points),
      isOuter: members.some(([{ isOuter }]) => isOuter),
      isSmooth: members.every(([{ isSmooth }]) => isSmooth),
    });
  }
  return joined;
}

function surveyBody(shape: Shape, body: number): Surface {
  const levelSet = levelSetOf([shape]);
  const size = Math.max(...extent(levelSet.bodies[0].bounds));
  const found = wallPoints(levelSet, size / 16).map(({ point }) => point);
  if (found.length === 0)
    refuse(
      `bodies[${body}]`,
      'is empty: nothing is left of its shape. A formula must be negative inside the body, and fill much of its box',
    );
  const extremes = range(6).map((side) => extremePoint(levelSet, found, side, size / 16));
  return { bodies: [body], points: [...found, ...extremes], isOuter: true };
}

export function buildGeometry(bodies: readonly Shape[]): Geometry {
  const levelSet = levelSetOf(bodies);
  if (bodies.length > 0 && shapeDimension(bodies[0]) === 3) {
    if (levelSet.levels.length > MAX_PRIMITIVES)
      refuse('bodies', `may have at most ${MAX_PRIMITIVES} surfaces, of which a box has 6`);
    const inside = (point: Point): boolean => bodyAt(levelSet, point) >= 0;
    return { inside, outline: [], levelSet, surfaces: joinTouching(bodies.map(surveyBody)) };
  }
  const { inside, outline } = outlineOf(bodies);
  const surfaces = outline.map((loop) => ({
    bodies: [...new Set(loop.map((edge) => edge.wall?.body ?? 0))],
    points: vertices(loop),
    isOuter: polygonArea(vertices(loop)) < 0,
    isSmooth: sharpCorners(loop).length === 0,
  }));
  return { inside, outline, levelSet, surfaces };
}
