import { hasFriction } from '../case/schema.ts';
import { elementWidth } from '../dg/stiffness.ts';
import { distance } from '../numerics/space.ts';
import { stagnationTemperature } from '../physics/free-stream.ts';
import type { Primitives } from '../physics/gas.ts';
import type { Problem } from './problem.ts';
import { bodySize } from './resolve.ts';
import { isSupersonic } from './shock-risk.ts';

/** Its depth is at least so many wall cells, and otherwise at most this share of the body. */
const DEPTH = { cells: 2, most: 0.25 };

/** For each element, about the nearest of these, found by passing it on from neighbour to neighbour. */
function nearestOf(
  { discretisation }: Problem,
  sources: readonly number[],
): { source: number; gap: number }[] {
  const { elements, mesh } = discretisation;
  const neighbours = elements.map((): number[] => []);
  for (const { left, right = left } of mesh.faces) {
    neighbours[left].push(right);
    neighbours[right].push(left);
  }
  const nearest = elements.map(() => ({ source: sources[0], gap: Infinity }));
  for (const source of sources) nearest[source] = { source, gap: 0 };
  const queue = [...sources];
  for (const e of queue) {
    const { source } = nearest[e];
    for (const other of neighbours[e]) {
      const gap = distance(elements[other].space.frame.origin, elements[source].space.frame.origin);
      if (gap >= nearest[other].gap) continue;
      nearest[other] = { source, gap };
      queue.push(other);
    }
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
  if (walls.length === 0) return undefined;
  const nearest = nearestOf(problem, [...new Set(walls.map(({ left }) => left))]);
  const [size, heating] = [
    bodySize(geometry.surfaces, input.reference.length),
    stagnationTemperature(input),
  ];
  const layer = Math.min(heating * Math.sqrt(gas.mu * size), DEPTH.most * size);
  return ({ density, velocity, pressure }, element) => {
    const { source, gap } = nearest[element];
    const share = Math.tanh(
      gap / Math.max(layer, DEPTH.cells * elementWidth(discretisation.elements[source])),
    );
    return {
      density,
      velocity: velocity.map((u) => share * u),
      pressure: pressure * (heating - (heating - 1) * share ** 2),
    };
  };
}
