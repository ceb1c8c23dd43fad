import type { Case } from '../case/defaults.ts';
import { scalarField } from '../case/formula.ts';
import { refuse } from '../errors/input-error.ts';
import { dot } from '../kernels/expression.ts';
import { math } from '../kernels/formula.ts';
import { formatPoint } from '../numerics/space.ts';
import type { Source } from './equations.ts';
import { siStream } from './units.ts';

/** The case's force per volume, and the work that it does. */
export function bodyForceOf(input: Case): Source | undefined {
  if (!input.bodyForce) return undefined;
  const si = siStream(input);
  const unit = si ? si.density * si.speed ** 2 : 1;
  const components = input.bodyForce.map((formula) => scalarField(formula));
  return {
    fields: components.length,
    at: (point) =>
      components.map((component, k) => {
        const value = component(point);
        if (Number.isFinite(value)) return value / unit;
        return refuse(
          `bodyForce[${k}]`,
          `is ${value} at ${formatPoint(point)}; it must be finite throughout the fluid`,
        );
      }),
    rate: (_, state, force) => [0, ...force, math`${dot(force, state.slice(1))} / ${state[0]}`],
  };
}
