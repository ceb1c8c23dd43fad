import type { Operator, OperatorSetup } from '../../dg/operator.ts';
import { solutionOffsets } from '../../dg/solution.ts';

/** A solution where the operator keeps it. Coefficient i of element e is at starts[e] + i · stride. */
export interface StateInPlace {
  memory: Float64Array;
  starts: Int32Array;
  stride: number;
}

export function stateInPlace(operator: Operator, register: number): StateInPlace {
  const { discretisation, equations } = operator.setup;
  const offsets = solutionOffsets(discretisation, equations.variables).slice(0, -1);
  const { state } = operator.locate(register);
  return {
    memory: new Float64Array(operator.arena.memory.buffer),
    starts: Int32Array.from(offsets, (offset) => state[offset]),
    stride: state[1] - state[0],
  };
}

/** A solution that the operator does not hold. */
export function stateOfSolution(setup: OperatorSetup, solution: Float64Array): StateInPlace {
  const offsets = solutionOffsets(setup.discretisation, setup.equations.variables);
  return { memory: solution, starts: Int32Array.from(offsets), stride: 1 };
}
