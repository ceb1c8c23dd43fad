import { addScaled, range, total } from '../numerics/arrays.ts';

/** Makes `column` the unit vector of `row`, by row operations. */
function pivot(rows: Float64Array[], row: number, column: number): void {
  const chosen = rows[row];
  const factor = 1 / chosen[column];
  for (let j = 0; j < chosen.length; j++) chosen[j] *= factor;
  chosen[column] = 1;
  for (const other of rows)
    if (other !== chosen && other[column] !== 0) addScaled(other, -other[column], chosen);
}

/**
 * Carathéodory's reduction: factors z ≥ 0 for the columns, no more of them positive than there are
 * rows, with rows · z = rows · 1. A row within `floor` of depending on others is left out.
 * The rows are overwritten.
 */
export function prune(all: readonly Float64Array[], floor = 0): Float64Array {
  const factors = new Float64Array(all[0].length).fill(1);
  const [rows, kept]: [Float64Array[], number[]] = [[...all], []];
  while (kept.length < rows.length) {
    const row = rows[kept.length];
    let column = 0;
    for (let j = 1; j < row.length; j++) if (Math.abs(row[j]) > Math.abs(row[column])) column = j;
    if (Math.abs(row[column]) > floor) pivot(rows, kept.push(column) - 1, column);
    else rows.splice(kept.length, 1);
  }
  for (const column of range(factors.length).filter((j) => !kept.includes(j))) {
    // Moves this column's share onto the kept ones, until it or one of them has none left.
    let [amount, leaving] = [1, -1];
    for (let r = 0; r < rows.length; r++) {
      if (factors[kept[r]] + amount * rows[r][column] >= 0) continue;
      amount = -factors[kept[r]] / rows[r][column];
      leaving = r;
    }
    for (let r = 0; r < rows.length; r++)
      factors[kept[r]] = Math.max(0, factors[kept[r]] + amount * rows[r][column]);
    factors[column] = 1 - amount;
    if (leaving < 0) continue;
    factors[kept[leaving]] = 0;
    kept[leaving] = column;
    pivot(rows, leaving, column);
  }
  return factors;
}

/** The sums of a table, as [point][function], under these weights. */
export function integrate(table: Float64Array, weights: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(table.length / weights.length);
  for (let q = 0, next = 0; q < weights.length; q++) {
    const weight = weights[q];
    for (let i = 0; i < sums.length; i++) sums[i] += weight * table[next++];
  }
  return sums;
}

/**
 * New weights, at most `most` of them positive, under which a table has the same sums. Each round
 * prunes groups of points in place of points, and so halves their number at little cost.
 */
export function recombine(table: Float64Array, given: readonly number[], most: number): number[] {
  const size = table.length / given.length;
  const weights = [...given];
  const floor = 1e-15 * total(given);
  for (let alive = range(given.length); alive.length > Math.max(most, size);) {
    const groups = Math.min(alive.length, 2 * size);
    const rows = range(size).map(() => new Float64Array(groups));
    const share = groups / alive.length;
    for (let a = 0; a < alive.length; a++) {
      const [q, group] = [alive[a], Math.floor((a + 0.5) * share)];
      for (let i = 0; i < size; i++) rows[i][group] += weights[q] * table[q * size + i];
    }
    const factors = prune(rows, floor);
    alive = alive.filter((q, a) => (weights[q] *= factors[Math.floor((a + 0.5) * share)]) > 0);
  }
  return weights;
}
