import { range } from '../numerics/arrays.ts';
import { soundSpeed, type Gas, type Primitives } from '../physics/gas.ts';
import { FAINT } from '../march/fronts/opening.ts';
import type { FlowField } from './conditions.ts';

const SAMPLES_PER_CELL = 8;
/** Halvings that take the gap between two samples down to round-off. */
const HALVINGS = 46;

interface Jump {
  place: number;
  /** In cells from the left end. */
  position: number;
  size: number;
}

function contrast(gas: Gas<number>, a: Primitives<number>, b: Primitives<number>): number {
  return Math.max(
    Math.abs(Math.log(a.density / b.density)),
    Math.abs(Math.log(a.pressure / b.pressure)),
    Math.abs(a.velocity[0] - b.velocity[0]) / (soundSpeed(gas, a) as number),
  );
}

/**
 * Where a 1D state jumps, by the number of the nearest line of the grid. Of jumps within a cell of each
 * other only the largest counts, and none within half a cell of an end.
 */
export function findJumps(
  gas: Gas<number>,
  flow: FlowField,
  grid: readonly number[],
): Map<number, number> {
  const cells = grid.length - 1;
  const placeOf = (cell: number, share: number): number => {
    const own = cell + Math.floor(share);
    return grid[own] + (share % 1) * (grid[own + 1] - grid[own]);
  };
  // Off the round numbers, where a formula such as x / abs(x) has no value.
  const shares = range(SAMPLES_PER_CELL + 1).map((i) => (i + 1 / Math.PI) / SAMPLES_PER_CELL);
  const found: Jump[] = [];
  for (const cell of range(cells)) {
    const at = (share: number): Primitives<number> => flow([placeOf(cell, share)]);
    for (const i of range(SAMPLES_PER_CELL - (cell === cells - 1 ? 1 : 0))) {
      let [low, high] = [shares[i], shares[i + 1]];
      let [left, right] = [at(low), at(high)];
      for (let n = 0; n < HALVINGS && contrast(gas, left, right) > FAINT; n++) {
        const middle = (low + high) / 2;
        const state = at(middle);
        if (contrast(gas, left, state) > contrast(gas, state, right))
          [high, right] = [middle, state];
        else [low, left] = [middle, state];
      }
      const size = contrast(gas, left, right);
      if (size > FAINT) found.push({ place: placeOf(cell, high), position: cell + high, size });
    }
  }
  const kept: Jump[] = [];
  for (const jump of found.sort((a, b) => b.size - a.size)) {
    const isApart = kept.every(({ position }) => Math.abs(position - jump.position) >= 1);
    if (isApart && jump.position > 0.5 && jump.position < cells - 0.5) kept.push(jump);
  }
  return new Map(kept.map(({ position, place }) => [Math.round(position), place]));
}
