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
