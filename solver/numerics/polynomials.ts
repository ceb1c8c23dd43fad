export interface Polynomials {
  values: Float64Array;
  slopes: Float64Array;
}

/** The Legendre polynomials up to `degree` at x, scaled to a mean square of 1 on [-1, 1]. */
export function legendre(degree: number, x: number): Record<keyof Polynomials, number[]> {
  const [values, slopes]: number[][] = [[], []];
  let [value, previous, slope] = [1, 0, 0];
  for (let n = 0; n <= degree; n++) {
    const scale = Math.sqrt(2 * n + 1);
    values.push(scale * value);
    slopes.push(scale * slope);
    slope = (n + 1) * value + x * slope;
    const next = ((2 * n + 1) * x * value - n * previous) / (n + 1);
    previous = value;
    value = next;
  }
  return { values, slopes };
}

/** Jacobi's polynomial of this degree for the weight (1 - x)^a on [-1, 1]. */
export function jacobi(degree: number, a: number, x: number): number {
  let [previous, value] = [1, degree === 0 ? 1 : ((a + 2) * x + a) / 2];
  for (let n = 2; n <= degree; n++) {
    const c = 2 * n + a;
    const next =
      (c - 1) * (c * (c - 2) * x + a * a) * value - 2 * (n + a - 1) * (n - 1) * c * previous;
    [previous, value] = [value, next / (2 * n * (n + a) * (c - 2))];
  }
  return value;
}

/** The Lagrange polynomials of `nodes` at x. */
export function lagrange(nodes: readonly number[], x: number): Polynomials {
  const values = new Float64Array(nodes.length).fill(1);
  const slopes = new Float64Array(nodes.length);
  for (let i = 0; i < nodes.length; i++) {
    for (let j = 0; j < nodes.length; j++) {
      if (j === i) continue;
      const gap = nodes[i] - nodes[j];
      slopes[i] = (slopes[i] * (x - nodes[j]) + values[i]) / gap;
      values[i] *= (x - nodes[j]) / gap;
    }
  }
  return { values, slopes };
}
