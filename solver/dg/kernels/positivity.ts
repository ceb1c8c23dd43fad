import { add, dot, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import type { Capturing } from '../../physics/equations.ts';
import { primitives, type State } from '../../physics/gas.ts';
import { METRICS, writeTraces, type Block } from './element-block.ts';

/** The share of the way from `mean` to `value` at which twice `floor` times the mean is reached, if `value` is below the floor. */
const shareAbove = (floor: Expr, mean: Expr, value: Expr): Expr =>
  math`${value} < ${floor} * ${mean} ? (1 - 2 * ${floor}) * ${mean} / (${mean} - ${value}) : 1`;

/**
 * Zhang and Shu's scaling: draws an element towards its mean until its density and pressure are
 * above `floors` times the mean's at every volume, face and wall point. It aims at twice the floors,
 * so that doing it again changes no bit.
 */
export function keepPositive(block: Block, { stateIn }: Capturing): void {
  const { tracer, operators, gas, metrics } = block;
  const [leastDensity, leastPressure] = [0, 1].map((i) =>
    tracer.constant(add(tracer.parameter('floors'), i)),
  );
  const coefficients = block.array('state');
  const means = operators.mean(coefficients);
  const mean = stateIn(means);
  const meanPressure = primitives(gas, mean).pressure;
  const least = tracer.accumulator(1);
  const visit = (state: State, counts: Expr = 1): void => {
    const first = shareAbove(leastDensity, mean[0], state[0]);
    const dense = mean.map((value, v) => math`${value} + ${first} * (${state[v]} - ${value})`);
    // Pressure is concave in the conserved variables, so it lies above its chord.
    const second = shareAbove(leastPressure, meanPressure, primitives(gas, dense).pressure);
    least.set(math`min(${least.get()}, ${counts} ? ${first} * ${second} : 1)`);
  };
  const states = operators.collocate(coefficients);
  tracer.loop(operators.volumePoints, (point) => visit(stateIn(states.row(point))));
  // Padding has no normal.
  operators.trace(coefficients, (_, state, normal) =>
    visit(stateIn(state), math`0 < ${dot(normal, normal)}`),
  );

  const kept = math`max(${least.get()}, 0)`;
  metrics.set(0, METRICS.kept, kept);
  operators.forEachFunction((i, inConstant) =>
    coefficients.setRow(
      i,
      coefficients.row(i).map((value, v) => {
        const constant = math`${inConstant} * ${means[v]}`;
        return math`${kept} < 1 ? ${constant} + ${kept} * (${value} - ${constant}) : ${value}`;
      }),
    ),
  );
  writeTraces(block, coefficients);
}
