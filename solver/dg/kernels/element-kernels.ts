import { add, mul, neg, scale, sum, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { Grid, Scratch } from '../../kernels/grid.ts';
import type { Kernel } from '../../kernels/program.ts';
import { traceKernel, type Index, type Tracer } from '../../kernels/tracer.ts';
import { range } from '../../numerics/arrays.ts';
import { unitVector } from '../../numerics/space.ts';
import type { Diffusion, Equations } from '../../physics/equations.ts';
import type { Gas, State, Vector } from '../../physics/gas.ts';
import type { ElementOperators, OperatorFactory } from './element-operators.ts';
import { netFlux, tracedGas } from './face-kernels.ts';

/** The fields that each element has once. `step` is the time over which its stiffest mode acts. */
export const METRICS = { scale: 0, convective: 1, viscous: 2, step: 3 } as const;
export const METRIC_COUNT = 4;

export interface ElementKernels {
  /** Writes the traces of `state` to the ports. */
  traces: Kernel;
  /** With diffusion: the gradient, the volume integral and the viscous flux at the ports. */
  gradient?: Kernel;
  /** Completes the rate, takes one Runge-Kutta stage, and writes the new traces. */
  advance: Kernel;
  timeStep: Kernel;
}

/** One block of elements, one in each lane, while a kernel is traced. */
interface Block {
  tracer: Tracer;
  scratch: Scratch;
  operators: ElementOperators;
  equations: Equations;
  gas: Gas;
  metrics: Grid;
  /** The block's part of the array of coefficients that this parameter names. */
  array(name: string): Grid;
  readPort(point: Index, first: number, count: number): Expr[];
  writePort(point: Index, first: number, values: Vector): void;
}

function blockKernel(
  name: string,
  lanes: number,
  equations: Equations,
  factory: OperatorFactory,
  body: (block: Block) => void,
): Kernel {
  return traceKernel(name, lanes, (tracer) => {
    const gas = tracedGas(tracer);
    const scratch = new Scratch(tracer);
    tracer.loop(tracer.parameter('blocks'), (index) => {
      const operators = factory(tracer, scratch, index);
      const ports = (point: Index): Index[] =>
        tracer.loadPositions(
          sum([
            tracer.parameter('ports'),
            mul(mul(index, operators.facePoints), lanes),
            mul(point, lanes),
          ]),
        );
      body({
        tracer,
        scratch,
        operators,
        equations,
        gas,
        metrics: new Grid(tracer, tracer.parameter('metrics'), METRIC_COUNT).from(index),
        array: (parameter) =>
          new Grid(tracer, tracer.parameter(parameter), equations.variables).from(
            mul(index, operators.size),
          ),
        readPort(point, first, count) {
          const positions = ports(point);
          return range(count).map((field) => tracer.gather(positions, (first + field) * lanes));
        },
        writePort(point, first, values) {
          const positions = ports(point);
          values.forEach((value, field) =>
            tracer.scatter(positions, (first + field) * lanes, value),
          );
        },
      });
    });
  });
}

function writeTraces({ operators, writePort }: Block, coefficients: Grid): void {
  operators.trace(coefficients, (point, state) => writePort(point, 0, state));
}

/** rate = M⁻¹ ∫ ∇φ · F. `viscousAt` gives the viscous flux at a point, for any normal. */
function integrateVolume(
  block: Block,
  rate: Grid,
  states: Grid,
  viscousAt?: (point: Index) => (normal: Vector) => Vector,
): void {
  const { tracer, scratch, operators, equations, gas } = block;
  const axes = range(equations.dimension);
  const fluxes = axes.map(() => scratch.grid(operators.volumePoints, equations.variables));
  tracer.loop(operators.volumePoints, (point) => {
    const state: State = states.row(point);
    const viscous = viscousAt?.(point);
    for (const axis of axes) {
      const normal = unitVector(axes.length, axis);
      fluxes[axis].setRow(
        point,
        netFlux(equations.flux(gas, state, normal), viscous?.(normal) ?? []),
      );
    }
  });
  for (const axis of axes) operators.differentiate(rate, axis, fluxes[axis], axis > 0);
}

/** The mixed form: Xiao et al., equation 8, with the viscosity applied after the lifting. */
function liftGradient(block: Block, diffusion: Diffusion): void {
  const { tracer, scratch, operators, equations, gas, readPort } = block;
  const { dimension, variables } = equations;
  const { count } = diffusion;
  const byAxis = (values: Expr[]): Expr[][] =>
    range(dimension).map((k) => values.slice(k * count, (k + 1) * count));
  // The weak gradient is the weak divergence with its sign turned.
  const factor = neg(block.metrics.get(0, METRICS.scale));

  const states = operators.collocate(block.array('state'));
  const diffused = scratch.grid(operators.volumePoints, count);
  tracer.loop(operators.volumePoints, (point) => {
    diffused.setRow(point, scale(factor, diffusion.variables(gas, states.row(point))));
  });
  const gradient = scratch.grid(operators.size, dimension * count);
  for (const axis of range(dimension))
    operators.differentiate(gradient.slice(axis * count, count), axis, diffused, false);
  const onFaces = scratch.grid(operators.facePoints, count);
  operators.lift(gradient, (point, normal) => {
    const common = readPort(point, variables, count);
    onFaces.setRow(point, common);
    return normal.flatMap((component) => scale(mul(factor, component), common));
  });

  const gradients = operators.collocate(gradient);
  const inverse = math`1 / ${factor}`;
  integrateVolume(block, block.array('rate'), states, (point) => {
    const [values, slopes] = [scale(inverse, diffused.row(point)), byAxis(gradients.row(point))];
    return (normal) => diffusion.flux(gas, values, slopes, normal);
  });
  operators.trace(gradient, (point, slopes, normal) => {
    block.writePort(
      point,
      variables,
      diffusion.flux(gas, onFaces.row(point), byAxis(slopes), normal),
    );
  });
}

/**
 * With L the rate of `state`, and dt = global + local · step from `clock`:
 * next = state + blend (other - state) + weight dt L, and if `adds`, sum = addend + sumWeight dt L.
 */
function advance(block: Block, hasSource: boolean): void {
  const { tracer, scratch, operators, equations, metrics, array } = block;
  const { variables, diffusion } = equations;
  const state = array('state');
  const partial = diffusion ? array('rate') : scratch.grid(operators.size, variables);
  if (!diffusion) integrateVolume(block, partial, operators.collocate(state));
  operators.lift(partial, (point) => block.readPort(point, 0, variables));

  const constants = (name: string, count: number): Expr[] =>
    range(count).map((i) => tracer.constant(add(tracer.parameter(name), i)));
  const [blend, weight, sumWeight] = constants('weights', 3);
  const [global, local] = constants('clock', 2);
  const dt = math`${global} + ${local} * ${metrics.get(0, METRICS.step)}`;
  const size = metrics.get(0, METRICS.scale);
  const forEachRate = (visit: (i: Index, v: number, rate: Expr) => void): void =>
    tracer.loop(operators.size, (i) => {
      for (const v of range(variables))
        visit(i, v, add(mul(size, partial.get(i, v)), hasSource ? array('source').get(i, v) : 0));
    });

  tracer.loop(tracer.parameter('adds'), () =>
    forEachRate((i, v, rate) =>
      array('sum').set(i, v, math`${array('addend').get(i, v)} + ${sumWeight} * ${dt} * ${rate}`),
    ),
  );
  tracer.loop(tracer.parameter('moves'), () =>
    forEachRate((i, v, rate) => {
      const u = state.get(i, v);
      array('next').set(
        i,
        v,
        math`${u} + (${blend} * (${array('other').get(i, v)} - ${u}) + ${weight} * ${dt} * ${rate})`,
      );
    }),
  );
  tracer.loop(tracer.parameter('keepsRate'), () =>
    forEachRate((i, v, rate) => array('rate').set(i, v, rate)),
  );
  writeTraces(block, array('next'));
}

function timeStep({ tracer, operators, equations, gas, metrics, array }: Block): void {
  const states = operators.collocate(array('state'));
  const [convective, viscous] = [
    metrics.get(0, METRICS.convective),
    metrics.get(0, METRICS.viscous),
  ];
  const [fastest, spoilt] = [tracer.accumulator(0), tracer.accumulator(0)];
  tracer.loop(operators.volumePoints, (point) => {
    const state = states.row(point);
    const diffusivity = equations.diffusion?.diffusivity(gas, state) ?? 0;
    // The stiffest modes of transport and of diffusion differ, so their rates do not simply add.
    const rate = math`(${convective} * ${equations.waveSpeed(gas, state)})^2 + (${viscous} * ${diffusivity})^2`;
    fastest.set(math`max(${fastest.get()}, ${rate})`);
    // max can lose a NaN, and a sum cannot.
    spoilt.set(math`${spoilt.get()} + (${rate} - ${rate})`);
  });
  metrics.set(0, METRICS.step, math`1 / sqrt(${fastest.get()}) + ${spoilt.get()}`);
}

export function elementKernels(
  equations: Equations,
  factory: OperatorFactory,
  lanes: number,
  hasSource: boolean,
): ElementKernels {
  const kernel = (name: string, body: (block: Block) => void): Kernel =>
    blockKernel(name, lanes, equations, factory, body);
  const { diffusion } = equations;
  return {
    traces: kernel('traces', (block) => writeTraces(block, block.array('state'))),
    gradient: diffusion && kernel('gradient', (block) => liftGradient(block, diffusion)),
    advance: kernel('advance', (block) => advance(block, hasSource)),
    timeStep: kernel('timeStep', timeStep),
  };
}

/** Doubles of working space that suffice for any of these kernels on a block with so many points. */
export function scratchSize(
  { dimension, variables }: Equations,
  points: number,
  lanes: number,
): number {
  return (4 * dimension + 4) * variables * points * lanes;
}
