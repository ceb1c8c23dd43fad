import { linearise } from '../../kernels/derivative.ts';
import { add, mean, mul, scale, sub, sum, type Expr } from '../../kernels/expression.ts';
import { sumOver } from '../../kernels/grid.ts';
import type { Kernel } from '../../kernels/program.ts';
import { traceKernel, type Index } from '../../kernels/tracer.ts';
import { chunks, range } from '../../numerics/arrays.ts';
import type { BoundaryCondition, BoundaryPoint } from '../../physics/boundary/condition.ts';
import type { Equations } from '../../physics/equations.ts';
import type { Gas, Vector } from '../../physics/gas.ts';
import type { FaceLayout } from './face-kernels.ts';

// Taylor quadrature, after van der Vegt and van der Ven, integrates the flux as linearised about a
// face's mean state. The points of the usual rule do that exactly, on a face of any shape.

/**
 * `states` are those of both sides, and here and below `centre` is the layout's. As in the paper the
 * wave speeds are held along the face: the derivative is taken between equal states, where they
 * multiply no jump. Otherwise the flux would jump wherever a wave turns round, and stall Newton's method.
 */
export function taylorRiemann(
  { riemann, variables }: Equations,
  gas: Gas,
  states: Vector,
  normal: Vector,
  centre: Vector,
): Expr[] {
  const flux = (both: Vector): Expr[] =>
    riemann(gas, both.slice(0, variables), both.slice(variables), normal);
  const [left, right] = chunks(centre, variables);
  const between = mean(left, right);
  const { along } = linearise(flux, [...between, ...between]);
  const changes = along(states.map((value, i) => sub(value, centre[i])));
  return flux([...left, ...right]).map((value, v) => add(value, changes[v]));
}

/** An open boundary keeps its flux at each point, where the case gives its state. */
export function taylorBoundaryFlux(
  condition: BoundaryCondition,
  point: BoundaryPoint,
  centre: Vector,
): Expr[] {
  const inside = centre.slice(0, point.inside.length);
  const normal = centre.slice(-point.normal.length);
  return condition.taylorFlux?.(point, { inside, normal }) ?? condition.flux(point);
}

/**
 * Gives each point its face's mean states. There is a face in each lane, with `count` points, whose
 * `places` and `shares` of the area are listed as [block][point][lane].
 */
export function centreKernel(
  { variables }: Equations,
  { port, centre }: FaceLayout,
  lanes: number,
): Kernel {
  const fields = [0, port].flatMap((first) => range(variables).map((v) => first + v));
  return traceKernel('centres', lanes, (tracer) => {
    const count = tracer.parameter('count');
    tracer.loop(tracer.parameter('blocks'), (block) => {
      const entry = (table: 'places' | 'shares', point: Index): Index =>
        sum([tracer.parameter(table), mul(add(mul(block, count), point), lanes)]);
      const means = sumOver(tracer, count, fields.length, (point) => {
        const places = tracer.loadPositions(entry('places', point));
        const values = fields.map((field) => tracer.gather(places, field * lanes));
        return scale(tracer.load(entry('shares', point)), values);
      });
      tracer.loop(count, (point) => {
        const places = tracer.loadPositions(entry('places', point));
        means.forEach((value, i) => tracer.scatter(places, (centre + i) * lanes, value));
      });
    });
  });
}
