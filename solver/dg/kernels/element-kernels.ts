import { add, mul, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import type { Kernel } from '../../kernels/program.ts';
import type { Index } from '../../kernels/tracer.ts';
import { range } from '../../numerics/arrays.ts';
import type { Equations } from '../../physics/equations.ts';
import { blockKernel, integrateFlux, METRICS, writeTraces, type Block } from './element-block.ts';
import type { OperatorFactory } from './element-operators.ts';
import { keepPositive } from './positivity.ts';
import { addViscosity, sense } from './shock-terms.ts';
import { viscousSchemes } from './viscous-schemes.ts';

export interface ElementKernels {
  /** Writes the traces of `state` to the ports. */
  traces: Kernel;
  /** With diffusion: the gradient, the volume integral and the viscous flux at the ports. */
  gradient?: Kernel;
  /** Completes the rate, takes one Runge-Kutta stage, and writes the new traces. */
  advance: Kernel;
  timeStep: Kernel;
  /** With shock capturing: makes `state` positive, and then writes its traces. */
  bound?: Kernel;
  /** With artificial viscosity: reads the sensor. */
  sense?: Kernel;
}

/**
 * With L the rate of `state`, and dt = global · pace + local · step from `clock`:
 * next = state + blend (other - state) + weight dt L, and if `adds`, sum = addend + sumWeight dt L.
 */
function advance(block: Block, hasSource: boolean): void {
  const { tracer, scratch, operators, equations, metrics, array } = block;
  const { variables, diffusion } = equations;
  const state = array('state');
  const partial = diffusion ? array('rate') : scratch.grid(operators.size, variables);
  const outflowAt = (point: Index): Expr[] => block.readPort(point, 0, variables);
  if (diffusion) operators.lift(partial, outflowAt);
  else integrateFlux(block, partial, operators.collocate(state), undefined, outflowAt);
  if (equations.capturing?.sensor) addViscosity(block, partial, state);

  const constants = (name: string, count: number): Expr[] =>
    range(count).map((i) => tracer.constant(add(tracer.parameter(name), i)));
  const [blend, weight, sumWeight] = constants('weights', 3);
  const [global, local] = constants('clock', 2);
  const dt = math`${global} * ${metrics.get(0, METRICS.pace)} + ${local} * ${metrics.get(0, METRICS.step)}`;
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
  tracer.loop(tracer.parameter('retraces'), () => writeTraces(block, array('next')));
}

function timeStep({ tracer, operators, equations, gasAt, metrics, array }: Block): void {
  const states = operators.collocate(array('state'));
  const [convective, viscous] = [
    metrics.get(0, METRICS.convective),
    metrics.get(0, METRICS.viscous),
  ];
  const [fastest, spoilt] = [tracer.accumulator(0), tracer.accumulator(0)];
  tracer.loop(operators.volumePoints, (point) => {
    const [state, gas] = [states.row(point), gasAt(point)];
    const diffusivity = equations.diffusion?.diffusivity(gas, state) ?? 0;
    // The stiffest modes of transport and of diffusion differ, so their rates do not simply add.
    const rate = math`(${convective} * ${equations.waveSpeed(gas, state)})^2 + (${viscous} * ${diffusivity})^2`;
    fastest.set(math`max(${fastest.get()}, ${rate})`);
    // max can lose a NaN, and a sum cannot.
    spoilt.set(math`${spoilt.get()} + (${rate} - ${rate})`);
  });
  const damping = equations.capturing?.sensor ? metrics.get(0, METRICS.damping) : 0;
  metrics.set(0, METRICS.step, math`1 / (sqrt(${fastest.get()}) + ${damping}) + ${spoilt.get()}`);
}

export function elementKernels(
  equations: Equations,
  factory: OperatorFactory,
  lanes: number,
  hasSource: boolean,
): ElementKernels {
  const kernel = (name: string, body: (block: Block) => void): Kernel =>
    blockKernel(name, lanes, equations, factory, body);
  const { diffusion, capturing } = equations;
  return {
    traces: kernel('traces', (block) => writeTraces(block, block.array('state'))),
    gradient:
      diffusion &&
      kernel('gradient', (block) => viscousSchemes[diffusion.scheme](block, diffusion)),
    advance: kernel('advance', (block) => advance(block, hasSource)),
    timeStep: kernel('timeStep', timeStep),
    bound: capturing && kernel('bound', (block) => keepPositive(block, capturing)),
    sense: capturing?.sensor && kernel('sense', (block) => sense(block, capturing)),
  };
}

/** Doubles of working space that suffice for any of these kernels on a block with so many points. */
export function scratchSize(
  { dimension, variables }: Equations,
  points: number,
  lanes: number,
): number {
  return (6 * dimension + 6) * variables * points * lanes;
}
