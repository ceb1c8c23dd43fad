import { nosesOf } from '../geometry/nose.ts';
import { best, innerProduct } from '../numerics/arrays.ts';
import { along, difference, distance } from '../numerics/space.ts';
import { machNumber, windAxes } from '../physics/free-stream.ts';
import type { Primitives } from '../physics/gas.ts';
import type { Problem } from './problem.ts';

/** Below this, the shock stands far off, and its cells are few. */
const LEAST_MACH = 2;
/** No shock stays attached to a wall whose normal has this cosine to the stream. */
const DETACHING = 0.85;
/** Of Billig's stand-off. The layer sinks a little at first, as gas leaves by its open rim. */
const DEPTH = 1.05;
/** How much deeper it gets as the wall turns away. */
const MOST_WIDENING = 2;

/**
 * Puts shocked gas ahead of blunt noses. Newton's method moves a strong shock by less than a cell in
 * a step, so one that started at the wall would take a hundred steps to cross the layer.
 */
export function bowLayer(
  problem: Problem,
): ((stream: Primitives<number>, element: number) => Primitives<number>) | undefined {
  const { case: input, discretisation, geometry } = problem;
  const [mach = 0, { gamma }] = [machNumber(input), input.gas];
  if (input.solve.mode !== 'steady' || mach < LEAST_MACH || input.dimension === 1) return undefined;
  const direction = windAxes(input).drag;
  const noses = nosesOf(geometry, { mach, direction, isAxisymmetric: input.isAxisymmetric });
  const hits = noses
    .filter(({ blunt }) => blunt.some(({ cosine }) => cosine > DETACHING))
    .flatMap(({ hits, standOff, spacings }) =>
      hits.map((hit) => ({
        ...hit,
        depth: (DEPTH * standOff) / Math.max(hit.cosine, 1 / MOST_WIDENING),
        reach: (2 * Math.max(...spacings)) / hit.cosine,
      })),
    );
  if (hits.length === 0) return undefined;
  const places = discretisation.elements.map(({ space: { frame } }) => {
    const hit = best(hits, ({ point }) => -distance(point, frame.origin)) ?? hits[0];
    const height = innerProduct(difference(frame.origin, hit.point), hit.normal);
    const aside = distance(frame.origin, along(hit.point, hit.normal, height));
    const isInside = height < hit.depth && Math.max(-height, aside) < hit.reach;
    return isInside && hit.cosine * mach > 1 ? { hit, height } : undefined;
  });
  return (stream, element) => {
    if (!places[element]) return stream;
    const { hit, height } = places[element];
    // An oblique shock along the wall, behind which the gas turns along that.
    const square = (mach * hit.cosine) ** 2;
    const compression = ((gamma + 1) * square) / ((gamma - 1) * square + 2);
    const left = Math.max(0, height / hit.depth) / compression;
    return {
      density: compression * stream.density,
      velocity: along(
        stream.velocity,
        hit.normal,
        (left - 1) * innerProduct(stream.velocity, hit.normal),
      ),
      pressure: (stream.pressure * (2 * gamma * square - gamma + 1)) / (gamma + 1),
    };
  };
}
