import { isViscousGas } from '../case/defaults.ts';
import { project, solutionOffsets, type Solution, type StateField } from '../dg/solution.ts';
import { unreachedRegions } from '../mesh/regions.ts';
import { best } from '../numerics/arrays.ts';
import { along, boundingBox, centre, difference, extent, type Point } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import { windAxes } from '../physics/free-stream.ts';
import type { Primitives } from '../physics/gas.ts';
import type { Field } from '../post/field.ts';
import { bowLayer } from './bow-layer.ts';
import { initialField, stateOf } from './conditions.ts';
import { wallCushion } from './cushion.ts';
import { earlierFlow } from './earlier-run.ts';
import { freeStandingBodies, type Problem } from './problem.ts';
import { scalarStart } from './scalar-conditions.ts';
import { turbulentStart } from './turbulent-states.ts';

/** The peak speed of the starting vortex, over the stream's. */
const NUDGE = 0.4;

/** The velocity of a small vortex behind the largest body, if that leaves a wake. */
export function wakeVortex(problem: Problem): ((point: Point) => Point) | undefined {
  const input = problem.case;
  const hasWake =
    isViscousGas(input) &&
    !input.isAxisymmetric &&
    ranks.some(
      problem.discretisation.mesh.faces.some(
        ({ body, boundary = -1 }) =>
          body !== undefined && problem.boundaries[boundary]?.condition !== 'slip',
      ),
    );
  const boxes = freeStandingBodies(problem).map(({ points }) => boundingBox(points));
  const body = best(boxes, (box) => Math.max(...extent(box)));
  if (!hasWake || !body || !input.flow) return undefined;
  const size = Math.max(...extent(body).slice(0, 2));
  const core = along(centre(body), windAxes(input).drag, 1.5 * size);
  return (point) => {
    const [x, y, z = 0] = difference(point, core).map((offset) => offset / (0.4 * size));
    const swirl = NUDGE * Math.exp((1 - x * x - y * y - z * z) / 2);
    return [-y * swirl, x * swirl, 0].slice(0, point.length);
  };
}

/** The groups of elements that no open boundary reaches. */
export function sealedRegions({ discretisation: { mesh }, boundaries }: Problem): Set<number>[] {
  const isOpen = (boundary = -1): boolean =>
    ['farfield', 'inflow', 'outflow', 'fixed'].includes(boundaries[boundary]?.condition ?? '');
  return unreachedRegions(
    mesh,
    mesh.faces.filter((face) => isOpen(face.boundary)).map((face) => face.left),
  );
}

/** The elements of sealed regions that no stream can pass through, unless there are no others. */
function cavities(problem: Problem): Set<number> {
  const { elements, faces } = problem.discretisation.mesh;
  const periodic = faces.flatMap(({ left, shift }) => (shift ? left : []));
  const closed = sealedRegions(problem).filter(
    (region) => !ranks.some(periodic.some((e) => region.has(e))),
  );
  const all = new Set(closed.flatMap((region) => [...region]));
  return ranks.some(all.size < elements.length) ? all : new Set();
}

/** Newton's method first solves for degree 1, and higher modes that stood still meanwhile would fight it. */
function keepLinear({ discretisation, equations }: Problem, solution: Solution): void {
  const { variables, dimension } = equations;
  const offsets = solutionOffsets(discretisation, variables);
  offsets
    .slice(1)
    .forEach((end, e) => solution.fill(0, offsets[e] + (1 + dimension) * variables, end));
}

/**
 * An earlier solution, or the case's `initial` state, or else the free stream with rest in cavities.
 * An unsteady run from a symmetric start would wait for round-off to grow before it sheds, so it gets
 * the wake vortex, unless the state is the user's own or already unsteady.
 */
export function initialSolution(problem: Problem, earlier?: Field): Solution {
  const { case: input, discretisation, equations, gas, walls } = problem;
  if (input.scalar) return scalarStart(input, discretisation, earlier);
  const isGiven = input.initial !== undefined && input.initial.from === undefined;
  const usual = initialField(input);
  const field = earlier ? earlierFlow(earlier, input, usual) : usual;
  const resting = isGiven || earlier ? new Set() : cavities(problem);
  const isNudged = input.solve.mode === 'unsteady' && !isGiven && !earlier?.isUnsteady;
  const vortex = isNudged ? wakeVortex(problem) : undefined;
  const cushion = isGiven || earlier ? undefined : (wallCushion(problem) ?? bowLayer(problem));
  let last: { flow: Primitives<number>; state: number[] } | undefined;
  const laminar: StateField = (point, element) => {
    const flow = field(point);
    if (resting.has(element))
      return stateOf(gas, { ...flow, velocity: flow.velocity.map(() => 0) });
    if (cushion) return stateOf(gas, cushion(flow, element));
    if (vortex) return stateOf(gas, { ...flow, velocity: along(flow.velocity, vortex(point), 1) });
    if (last?.flow !== flow) last = { flow, state: stateOf(gas, flow) };
    return last.state;
  };
  const start = walls ? turbulentStart(problem, walls, laminar, earlier) : laminar;
  const coefficients = project(discretisation, equations.variables, start);
  if (walls && !earlier && input.solve.mode === 'steady') keepLinear(problem, coefficients);
  return problem.fronts
    ? Float64Array.from([...coefficients, ...problem.fronts.record])
    : coefficients;
}
