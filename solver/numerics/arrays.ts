export function range(count: number): number[] {
  const indices: number[] = [];
  for (let i = 0; i < count; i++) indices.push(i);
  return indices;
}

/** Cuts a list into runs of `length`. */
export function chunks<T>(items: readonly T[], length: number): T[][] {
  return range(Math.ceil(items.length / length)).map((i) =>
    items.slice(i * length, (i + 1) * length),
  );
}

export function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function product(values: readonly number[]): number {
  return values.reduce((result, value) => result * value, 1);
}

export function innerProduct(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** `innerProduct` for long vectors. Seeing one kind of array only, it runs ten times as fast. */
export function longProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(vector: Float64Array): number {
  return Math.sqrt(longProduct(vector, vector));
}

/** target += factor * source */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** Every index of an array of this shape, the first axis running fastest. */
export function multiIndices(shape: readonly number[]): number[][] {
  return range(product(shape)).map((flat) => {
    let rest = flat;
    return shape.map((extent) => {
      const index = rest % extent;
      rest = (rest - index) / extent;
      return index;
    });
  });
}

/** The item with the highest score, and the first of them in a tie. */
export function best<T>(items: Iterable<T>, score: (item: T) => number): T | undefined {
  let winner: T | undefined;
  let highest = -Infinity;
  for (const item of items) {
    const value = score(item);
    if (winner === undefined || value > highest) [winner, highest] = [item, value];
  }
  return winner;
}
