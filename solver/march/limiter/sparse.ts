export type Entry = [row: number, column: number, value: number];

/** A matrix as its entries that are not zero, by rows. */
export interface Sparse {
  rows: Int32Array;
  /** The entries of rows[i] end at ends[i]. */
  ends: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

export function sparse(entries: readonly Entry[]): Sparse {
  const byRow = Map.groupBy(entries, ([row]) => row);
  const kept = [...byRow.values()].map((row) => row.filter(([, , value]) => value !== 0));
  let count = 0;
  return {
    rows: Int32Array.from(byRow.keys()),
    ends: Int32Array.from(kept, (row) => (count += row.length)),
    columns: Int32Array.from(kept.flat(), ([, column]) => column),
    values: Float64Array.from(kept.flat(), ([, , value]) => value),
  };
}

/** Writes the rows that the matrix has. Both vectors are [index][variable], with 3 to 5 variables. */
export function multiply(
  { rows, ends, columns, values }: Sparse,
  variables: number,
  source: Float64Array,
  target: Float64Array,
): void {
  for (let i = 0, entry = 0; i < rows.length; i++) {
    // Unlike a loop over the variables, these sums stay in registers.
    let a = 0,
      b = 0,
      c = 0,
      d = 0,
      e = 0;
    for (const end = ends[i]; entry < end; entry++) {
      const at = columns[entry] * variables;
      const value = values[entry];
      a += value * source[at];
      b += value * source[at + 1];
      c += value * source[at + 2];
      if (variables > 3) d += value * source[at + 3];
      if (variables > 4) e += value * source[at + 4];
    }
    const to = rows[i] * variables;
    target[to] = a;
    target[to + 1] = b;
    target[to + 2] = c;
    if (variables > 3) target[to + 3] = d;
    if (variables > 4) target[to + 4] = e;
  }
}
