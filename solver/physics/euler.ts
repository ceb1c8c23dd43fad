import { dot, type Expr } from '../kernels/expression.ts';
import { math } from '../kernels/formula.ts';
import { primitives, type Gas, type State, type Vector } from './gas.ts';

/** The inviscid flux along `normal`. */
export function eulerFlux(gas: Gas, state: State, normal: Vector): Expr[] {
  const { velocity, pressure: p } = primitives(gas, state);
  const un = dot(velocity, normal);
  const momentum = state.slice(1, -1);
  return [
    dot(momentum, normal),
    ...momentum.map((m, k) => math`${m} * ${un} + ${p} * ${normal[k]}`),
    math`(${state[state.length - 1]} + ${p}) * ${un}`,
  ];
}

/** The flux round the x axis of a flow without swirl. Over y, it is the source of an axisymmetric one. */
export function eulerHoopFlux(gas: Gas, state: State): Expr[] {
  return [0, 0, primitives(gas, state).pressure, 0];
}

/** The numerical flux from `left` to `right` across a face with this unit normal. */
export type RiemannSolver = (gas: Gas, left: State, right: State, normal: Vector) => Expr[];
