import { add, dot, scale, sum, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import type { Grid } from '../../kernels/grid.ts';
import { range } from '../../numerics/arrays.ts';
import type { Capturing } from '../../physics/equations.ts';
import { primitives, soundSpeed, type Primitives } from '../../physics/gas.ts';
import { METRICS, type Block } from './element-block.ts';

/**
 * rate -= M⁻¹ ∫ ε ∇φ · ∇u, at the template's size. With no terms on the faces it conserves
 * everything, and as ε grows the element becomes a finite volume. Blocks with no ε are skipped.
 */
export function addViscosity(block: Block, rate: Grid, state: Grid): void {
  const { tracer, scratch, operators, equations, metrics, index } = block;
  tracer.loop(tracer.loadInteger(add(tracer.parameter('shocked'), index)), () => {
    const factor = math`-${metrics.get(0, METRICS.viscosity)} * ${metrics.get(0, METRICS.scale)}`;
    const slope = scratch.grid(operators.slopeSize, equations.variables);
    for (const axis of range(equations.dimension)) {
      operators.slope(slope, axis, state);
      tracer.loop(operators.slopeSize, (i) => slope.setRow(i, scale(factor, slope.row(i))));
      operators.addWeakSlope(rate, axis, slope);
    }
  });
}

type Sensor = (block: Block, capturing: Capturing, mean: Primitives) => Expr;

/** -div u, from the mean slopes of density and momentum. */
const dilatation: Sensor = (block, { stateIn }, { density, velocity }) => {
  const { scratch, operators, equations, metrics } = block;
  if (operators.slopeSize === 0) return 0;
  const slope = scratch.grid(operators.slopeSize, equations.variables);
  const compressions = velocity.map((u, axis) => {
    operators.slope(slope, axis, block.array('state'));
    const mean = stateIn(operators.mean(slope));
    return math`${u} * ${mean[0]} - ${mean[1 + axis]}`;
  });
  return math`${sum(compressions)} * ${metrics.get(0, METRICS.scale)} / ${density}`;
};

/**
 * Persson and Peraire's: the top degree's share of the mean square of density. A jump in the middle
 * of an element has no even modes, so a large share of the degree below counts too.
 */
const modal: Sensor = ({ operators, array }) => {
  const squares = operators.spectrum(array('state'), 0);
  const shares = squares.map((square) => math`${square} / ${sum(squares)}`);
  const top = squares.length - 1;
  if (top < 2) return top === 0 ? 0 : shares[top];
  return math`max(${shares[top]}, ${shares[top - 1]}^2 / 10)`;
};

const sensors: Record<NonNullable<Capturing['sensor']>, Sensor> = { dilatation, modal };

export function sense(block: Block, capturing: Capturing): void {
  const { operators, equations, gas, metrics } = block;
  const means = operators.mean(block.array('state'));
  const flow = primitives(gas, capturing.stateIn(means));
  metrics.set(0, METRICS.diffusivity, equations.diffusion?.diffusivity(gas, means) ?? 0);
  metrics.set(0, METRICS.speed, math`sqrt(${dot(flow.velocity, flow.velocity)})`);
  metrics.set(0, METRICS.sound, soundSpeed(gas, flow));
  metrics.set(0, METRICS.signal, sensors[capturing.sensor ?? 'modal'](block, capturing, flow));
}
