import { scalarField } from '../case/formula.ts';
import { range } from '../numerics/arrays.ts';
import { freeStream } from '../physics/free-stream.ts';
import { siStream } from '../physics/units.ts';
import type { ResolvedCase } from './resolve.ts';

/** One quantity along a 1D case, in the case's units. Null where its formula has no value. */
export interface InitialProfile {
  field: 'density' | 'velocityX' | 'pressure' | 'scalar';
  x: number[];
  y: (number | null)[];
}

const INTERVALS = 400;
/** An interval that spans more than this share of the range is halved, until a jump stands upright. */
const STEEP = 0.05;
const HALVINGS = 16;

function sampled(
  formula: number | string,
  from: number,
  to: number,
): Omit<InitialProfile, 'field'> {
  const field = scalarField(formula);
  const even = range(INTERVALS + 1).map((i) => from + ((to - from) * i) / INTERVALS);
  const known = even.map((x) => field([x])).filter(Number.isFinite);
  const steep = STEEP * (Math.max(...known) - Math.min(...known));
  const x = even.flatMap((end, i) => {
    let [low, high] = [even[i - 1] ?? end, end];
    if (!(Math.abs(field([high]) - field([low])) > steep)) return [end];
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (low + high) / 2;
      const [a, b, c] = [low, middle, high].map((place) => field([place]));
      if (Math.abs(b - a) > Math.abs(c - b)) high = middle;
      else low = middle;
    }
    return [...new Set([low, high, end])].filter((place) => place > even[i - 1]);
  });
  const y = x
    .map((place) => field([place]))
    .map((value) => (Number.isFinite(value) ? value : null));
  return { x, y };
}

/** The state that a 1D case starts from, unless that is another run's. */
export function initialProfiles(input: ResolvedCase): InitialProfile[] {
  const { dimension, domain, initial = {} } = input;
  if (dimension > 1 || initial.from !== undefined) return [];
  if (input.scalar)
    return [{ field: 'scalar', ...sampled(initial.value ?? 0, domain.min[0], domain.max[0]) }];
  const si = siStream(input);
  const formulas = [
    ['density', initial.density ?? si?.density ?? 1],
    ['velocityX', initial.velocity?.[0] ?? si?.speed ?? freeStream(input).velocity[0]],
    ['pressure', initial.pressure ?? si?.pressure ?? 1],
  ] as const;
  return formulas.map(([field, formula]) => ({
    field,
    ...sampled(formula, domain.min[0], domain.max[0]),
  }));
}
