import { addScaled, range } from '../numerics/arrays.ts';

/** Makes `column` the unit vector of `row`, by row operations. */
function pivot(rows: Float64Array[], row: number, column: number): void {
  const chosen = rows[row];
  const factor = 1 / chosen[column];
  for (let j = 0; j < chosen.length; j++) chosen[j] *= factor;
  for (const other of rows) if (other !== chosen) addScaled(other, -other[column], chosen);
}

/**
 * Carathéodory's reduction. Given independent rows, returns factors z ≥ 0 for the columns, no more
 * of them positive than there are rows, with rows · z = rows · 1. The rows are overwritten.
 */
export function prune(rows: Float64Array[]): Float64Array {
  const factors = new Float64Array(rows[0].length).fill(1);
  const kept = rows.map((row, r) => {
    let column = 0;
    for (let j = 1; j < row.length; j++) if (Math.abs(row[j]) > Math.abs(row[column])) column = j;
    pivot(rows, r, column);
    return column;
  });
  for (const column of range(factors.length).filter((j) => !kept.includes(j))) {
    // Moves this column's share onto the kept ones, until it or one of them has none left.
    let [amount, leaving] = [1, -1];
    rows.forEach((row, r) => {
      if (factors[kept[r]] + amount * row[column] < 0)
        [amount, leaving] = [-factors[kept[r]] / row[column], r];
    });
    rows.forEach(
      (row, r) => (factors[kept[r]] = Math.max(0, factors[kept[r]] + amount * row[column])),
    );
    factors[column] = 1 - amount;
    if (leaving < 0) continue;
    factors[kept[leaving]] = 0;
    kept[leaving] = column;
    pivot(rows, leaving, column);
  }
  return factors;
}
