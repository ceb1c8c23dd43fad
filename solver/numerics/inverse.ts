import { addScaled, best, range } from './arrays.ts';
import { unitVector } from './space.ts';

/** Of a small square matrix, by Gauss-Jordan elimination with pivoting. */
export function inverse(matrix: readonly (readonly number[])[]): Float64Array[] {
  const size = matrix.length;
  const rows = matrix.map((row, i) => {
    const largest = Math.max(...row.map(Math.abs));
    return Float64Array.from([...row, ...unitVector(size, i)], (value) => value / largest);
  });
  for (let i = 0; i < size; i++) {
    const pivot = best(range(size).slice(i), (j) => Math.abs(rows[j][i])) as number;
    const row = rows[pivot].map((value) => value / rows[pivot][i]);
    rows[pivot] = rows[i];
    rows[i] = row;
    for (const other of rows) if (other !== row) addScaled(other, -other[i], row);
  }
  return rows.map((row) => row.slice(size));
}
