import { expand } from '../../kernels/derivative.ts';
import { add, mul, scale, sum, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { Grid, Scratch } from '../../kernels/grid.ts';
import type { Kernel } from '../../kernels/program.ts';
import { traceKernel, type Index, type Tracer } from '../../kernels/tracer.ts';
import { range } from '../../numerics/arrays.ts';
import { unitVector } from '../../numerics/space.ts';
import type { Equations } from '../../physics/equations.ts';
import { withStream, type Gas, type State, type Vector } from '../../physics/gas.ts';
import { dataFields } from '../point-data.ts';
import type { ElementOperators, OperatorFactory } from './element-operators.ts';
import { netFlux, tracedGas } from './face-kernels.ts';
import { lookAhead, turnsOf } from './look-ahead.ts';

/** The fields that each element has once. */
export const METRICS = {
  scale: 0,
  convective: 1,
  viscous: 2,
  /** The time over which its stiffest mode acts. */
  step: 3,
  pace: 4,
  /** The artificial viscosity, and the fastest rate at which it damps. */
  viscosity: 5,
  damping: 6,
  /** What the sensor reads; and of the mean state, the speeds of the flow and of sound, and the diffusivity. */
  signal: 7,
  speed: 8,
  sound: 9,
  diffusivity: 10,
  /** The share of its variation that keeping it positive has left. */
  kept: 11,
} as const;
export const METRIC_COUNT = Object.keys(METRICS).length;

/** One block of elements, one in each lane, while a kernel is traced. */
export interface Block {
  tracer: Tracer;
  scratch: Scratch;
  operators: ElementOperators;
  equations: Equations;
  gas: Gas;
  /** At a volume point, where a scalar has a velocity of its own. */
  gasAt(point: Index): Gas;
  /** What `volumeData` has for a point. */
  dataAt(point: Index): Expr[];
  metrics: Grid;
  /** Its number in the batch. */
  index: Index;
  /** The block's part of the array of coefficients that this parameter names. */
  array(name: string): Grid;
  readPort(point: Index, first: number, count: number): Expr[];
  writePort(point: Index, first: number, values: Vector): void;
}

export function blockKernel(
  name: string,
  lanes: number,
  equations: Equations,
  factory: OperatorFactory,
  body: (block: Block) => void,
): Kernel {
  let turns = 0;
  const kernel = traceKernel(name, lanes, (tracer) => {
    const gas = tracedGas(tracer);
    const scratch = new Scratch(tracer);
    tracer.loop(tracer.parameter('blocks'), (index) => {
      const operators = factory(tracer, scratch, index, (turn, count) => {
        lookAhead(tracer, index, add(turns, turn));
        turns += count;
      });
      const ports = (table: 'ports' | 'outlets', point: Index): Index[] =>
        tracer.loadPositions(
          sum([
            tracer.parameter(table),
            mul(mul(index, operators.facePoints), lanes),
            mul(point, lanes),
          ]),
        );
      const dataAt = (point: Index): Expr[] =>
        new Grid(tracer, tracer.parameter('data'), dataFields(equations))
          .from(mul(index, operators.volumePoints))
          .row(point);
      body({
        tracer,
        scratch,
        operators,
        equations,
        gas,
        gasAt: (point) => (equations.velocity ? withStream(gas, dataAt(point)) : gas),
        dataAt,
        index,
        metrics: new Grid(tracer, tracer.parameter('metrics'), METRIC_COUNT).from(index),
        array: (parameter) =>
          new Grid(tracer, tracer.parameter(parameter), equations.variables).from(
            mul(index, operators.size),
          ),
        readPort(point, first, count) {
          const positions = ports('ports', point);
          return range(count).map((field) => tracer.gather(positions, (first + field) * lanes));
        },
        writePort(point, first, values) {
          const positions = ports('outlets', point);
          values.forEach((value, field) =>
            tracer.scatter(positions, (first + field) * lanes, value),
          );
        },
      });
    });
  });
  turnsOf.set(kernel, turns);
  return kernel;
}

export function writeTraces({ operators, writePort }: Block, coefficients: Grid): void {
  operators.trace(coefficients, (point, state) => writePort(point, 0, state));
}

/** The viscous terms at a point. */
export interface ViscousPoint {
  flux(normal: Vector): Vector;
  hoopFlux(): Vector;
  /** Of the diffused variables, at the element's own size. */
  gradient(): Vector[];
}

/**
 * rate = M⁻¹ ∫ ∇φ · F + φ source, and in an axisymmetric mesh φ / y times the hoop flux too. With
 * `outflowAt`, less the integral of φ times that over the faces.
 */
export function integrateFlux(
  block: Block,
  rate: Grid,
  states: Grid,
  viscousAt?: (point: Index) => ViscousPoint,
  outflowAt?: (point: Index) => Expr[],
): void {
  const { tracer, scratch, operators, equations } = block;
  const { source, dimension } = equations;
  const { sweep, hoop } = operators;
  const axes = range(dimension);
  const centre = equations.isTaylor && operators.mean(block.array('state'));
  const termsAt = (
    point: Index,
  ): Record<'hoopFlux' | 'gain', () => Expr[]> & { flux(axis: number): Expr[] } => {
    const [state, gas, viscous] = [states.row(point), block.gasAt(point), viscousAt?.(point)];
    const net = (flux: (state: State) => Expr[], diffused: Vector = []): Expr[] =>
      netFlux(centre ? expand(flux, centre, state) : flux(state), diffused);
    return {
      flux(axis) {
        const normal = unitVector(dimension, axis);
        return net((u) => equations.flux(gas, u, normal), viscous?.flux(normal));
      },
      hoopFlux: () => net((u) => equations.hoopFlux(gas, u), viscous?.hoopFlux()),
      // The whole rate is multiplied by the element's scale in the end.
      gain: () =>
        scale(
          math`1 / ${block.metrics.get(0, METRICS.scale)}`,
          source?.rate(gas, state, block.dataAt(point), viscous?.gradient() ?? []) ?? [],
        ),
    };
  };

  const field = (): Grid => scratch.grid(operators.volumePoints, equations.variables);
  // A viscous flux costs more to find again for each axis than to store.
  const fluxes = sweep && !viscousAt ? [] : axes.map(field);
  const [hoopFluxes, sources] = [hoop && field(), source && field()];
  if (fluxes.length > 0 || sources) {
    tracer.loop(operators.volumePoints, (point) => {
      const terms = termsAt(point);
      fluxes.forEach((grid, axis) => grid.setRow(point, terms.flux(axis)));
      sources?.setRow(point, terms.gain());
      hoopFluxes?.setRow(point, terms.hoopFlux());
    });
  }
  for (const axis of axes) {
    const fluxAt = (point: Index): Expr[] => fluxes[axis]?.row(point) ?? termsAt(point).flux(axis);
    if (sweep) sweep(rate, axis, fluxAt, axis > 0, outflowAt);
    else operators.differentiate(rate, axis, fluxes[axis], axis > 0);
  }
  if (hoopFluxes) hoop?.integrate(rate, hoopFluxes);
  if (sources) operators.integrate(rate, sources);
  if (outflowAt && !sweep) operators.lift(rate, outflowAt);
}
