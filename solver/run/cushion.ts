import { hasFriction } from '../case/schema.ts';
import { everyElement } from '../dg/ghosts.ts';
import { elementWidth } from '../dg/stiffness.ts';
import { distance, type Point } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import { stagnationTemperature } from '../physics/free-stream.ts';
import type { Primitives } from '../physics/gas.ts';
import type { Problem } from './problem.ts';
import { bodySize } from './resolve.ts';
import { isSupersonic } from './shock-risk.ts';

/** Its depth is at least so many wall cells, and otherwise at most this share of the body. */
const DEPTH = { cells: 2, most: 0.25 };

/** An element on a wall, and how far another is from it. */
interface Nearest {
  origin: Point;
  width: number;
  gap: number;
}

/** For each element, about the nearest of these, found by passing it on from neighbour to neighbour. */
function nearestOf({ discretisation }: Problem, sources: readonly number[]): Nearest[] {
  const { elements, mesh } = discretisation;
  const neighbours = everyElement(discretisation).map((): number[] => []);
  for (const { left, right = left } of mesh.faces) {
    neighbours[left].push(right);
    neighbours[right].push(left);
  }
  const originOf = (e: number): Point => elements[e].space.frame.origin;
  const nearest = elements.map((_, e) => ({ origin: originOf(e), width: 0, gap: Infinity }));
  for (const e of sources) nearest[e] = { ...nearest[e], width: elementWidth(elements[e]), gap: 0 };
  /** Returns whether any element has learnt of a nearer one. */
  const passOn = (queue: number[]): boolean => {
    const { length } = queue;
    for (const e of queue) {
      if (nearest[e].gap === Infinity) continue;
      for (const other of neighbours[e].filter((i) => i < elements.length)) {
        const gap = distance(originOf(other), nearest[e].origin);
        if (gap >= nearest[other].gap) continue;
        nearest[other] = { ...nearest[e], gap };
        queue.push(other);
      }
    }
    return queue.length > length;
  };
  passOn([...sources]);
  for (let isSpreading = true; mesh.halo && isSpreading;) {
    const told = mesh.halo.fetch((e) => nearest[e]);
    const ghosts = told.map(
      (item, g) => (nearest[elements.length + g] = item) && elements.length + g,
    );
    isSpreading = ranks.some(passOn(ghosts));
  }
  return nearest;
}

/**
 * Brings a supersonic stream to rest near the bodies that drag it, with its total enthalpy kept.
 * No polynomial of positive pressure joins the full stream to such a wall, so Newton's method
 * cannot start from there. The depth is that of a boundary layer at the stagnation temperature.
 */
export function wallCushion(
  problem: Problem,
): ((stream: Primitives<number>, element: number) => Primitives<number>) | undefined {
  const { case: input, discretisation, geometry, boundaries, gas } = problem;
  if (input.equations === 'euler' || input.solve.mode !== 'steady' || !isSupersonic(problem))
    return undefined;
  const outer = new Set(
    geometry.surfaces.flatMap(({ isVessel, bodies }) => (isVessel ? [] : bodies)),
  );
  const walls = discretisation.mesh.faces.filter(
    ({ body = -1, boundary = -1 }) =>
      outer.has(body) && hasFriction(boundaries[boundary]?.condition),
  );
  if (!ranks.some(walls.length)) return undefined;
  const nearest = nearestOf(problem, [...new Set(walls.map(({ left }) => left))]);
  const [size, heating] = [
    bodySize(geometry.surfaces, input.reference.length),
    stagnationTemperature(input),
  ];
  const layer = Math.min(heating * Math.sqrt(gas.mu * size), DEPTH.most * size);
  return ({ density, velocity, pressure }, element) => {
    const { width, gap } = nearest[element];
    const share = Math.tanh(gap / Math.max(layer, DEPTH.cells * width));
    return {
      density,
      velocity: velocity.map((u) => share * u),
      pressure: pressure * (heating - (heating - 1) * share ** 2),
    };
  };
}
