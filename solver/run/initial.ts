import { project, type Solution } from '../dg/solution.ts';
import { vertices } from '../geometry/curve.ts';
import { reachableFrom } from '../mesh/build.ts';
import { best } from '../numerics/arrays.ts';
import { along, boundingBox, centre, difference, extent, type Point } from '../numerics/space.ts';
import { windAxes } from '../physics/free-stream.ts';
import { initialField, stateOf } from './conditions.ts';
import { freeStandingBodies, type Problem } from './problem.ts';

/** The peak speed of the starting vortex, over the stream's. */
const NUDGE = 0.4;

/**
 * A small vortex behind the largest body. A symmetric start on a symmetric mesh would otherwise
 * wait for round-off to grow before it sheds.
 */
function startingVortex(problem: Problem): ((point: Point) => Point) | undefined {
  const input = problem.case;
  const hasWake =
    input.equations === 'navier-stokes' && input.bodies.some((body) => body.wall.type !== 'slip');
  const boxes = freeStandingBodies(problem).map((loop) => boundingBox(vertices(loop)));
  const body = best(boxes, (box) => Math.max(...extent(box)));
  if (!hasWake || !body || input.solve.mode === 'steady') return undefined;
  const size = Math.max(...extent(body));
  const core = along(centre(body), windAxes(input).drag, 1.5 * size);
  return (point) => {
    const [x, y] = difference(point, core).map((offset) => offset / (0.4 * size));
    const swirl = NUDGE * Math.exp((1 - x * x - y * y) / 2);
    return [-y * swirl, x * swirl];
  };
}

/** The case's `initial` state. Without one: the free stream, and rest in sealed cavities. */
export function initialSolution(problem: Problem): Solution {
  const { case: input, discretisation, equations, gas, boundaries } = problem;
  const { mesh } = discretisation;
  const field = initialField(input);
  if (input.initial)
    return project(discretisation, equations.variables, (point) => stateOf(gas, field(point)));

  const isOpen = (boundary = -1): boolean =>
    ['farfield', 'inflow', 'outflow', 'fixed'].includes(boundaries[boundary]?.condition ?? '');
  const flowing = reachableFrom(mesh, (face) => face.shift !== undefined || isOpen(face.boundary));
  const vortex = startingVortex(problem);
  return project(discretisation, equations.variables, (point, element) => {
    const flow = field(point);
    const isSealed = flowing.size > 0 && !flowing.has(element);
    const velocity = vortex ? along(flow.velocity, vortex(point), 1) : flow.velocity;
    return stateOf(gas, { ...flow, velocity: isSealed ? velocity.map(() => 0) : velocity });
  });
}
