import { dot, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import type { Equations } from '../equations.ts';
import { eulerFlux } from '../euler.ts';
import { primitives, soundSpeed, type Gas, type State, type Vector } from '../gas.ts';
import { roeAverage } from './roe-average.ts';

/** Of the speed of sound: a shock that is slower than this has only round-off to move it. */
const AT_REST = Math.sqrt(Number.EPSILON);

interface Standing {
  /** Whether the face holds a shock at rest. */
  holds: Expr;
  /** Whether the gas comes from the left. */
  isForward: Expr;
  /** Its speed times its jump: what the shock would sweep up. */
  swept: Expr[];
}

function standingShock(gas: Gas, left: State, right: State, normal: Vector): Standing {
  const { u, c } = roeAverage(gas, left, right);
  const isForward = math`0 < ${dot(u, normal)}`;
  const sign = math`${isForward} ? 1 : -1`;
  const [onLeft, onRight] = [left, right].map((state) => {
    const flow = primitives(gas, state);
    return math`${dot(flow.velocity, normal)} - ${sign} * ${soundSpeed(gas, flow)}`;
  });
  const speed = math`${dot(u, normal)} - ${sign} * ${c}`;
  const least = math`${AT_REST} * ${c}`;
  // Sound must run into it from both sides.
  const holds = math`max(abs(${speed}) - ${least}, ${least} - ${onLeft}, ${least} + ${onRight}) < 0`;
  return { holds, isForward, swept: left.map((uL, v) => math`${speed} * (${right[v]} - ${uL})`) };
}

/**
 * The equations with a shock at rest on a face fitted, and not captured. Polynomials have no steady
 * state in which it lies a little off the face, so with any single flux round-off grows until it
 * is smeared. Here the face keeps what the shock would sweep up, as if it moved along.
 */
export function holdingShocks(equations: Equations): Equations {
  return {
    ...equations,
    riemann(gas, left, right, normal) {
      const { holds, isForward, swept } = standingShock(gas, left, right, normal);
      const [fL, fR] = [eulerFlux(gas, left, normal), eulerFlux(gas, right, normal)];
      return equations
        .riemann(gas, left, right, normal)
        .map(
          (usual, v) =>
            math`${holds} ? (${isForward} ? ${fL[v]} : ${fR[v]} - ${swept[v]}) : ${usual}`,
        );
    },
    fluxJump(gas, left, right, normal) {
      const { holds, swept } = standingShock(gas, left, right, normal);
      return swept.map((part) => math`${holds} ? ${part} : 0`);
    },
  };
}
