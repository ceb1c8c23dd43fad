import { longProduct, range, total } from '../numerics/arrays.ts';
import { faceSpans, type DenseTables } from './tables.ts';

/** Of a face's mean eigenvalue: functions that are weaker than this on it count as vanishing there. */
const FAINT = 0.01;

/**
 * The top eigenvalue of a symmetric matrix with no negative one, from above, as the norm of its 256th
 * power. Unlike an iteration from a start vector, that is the same for an element and its mirror image.
 */
function topEigenvalue(matrix: Float64Array): number {
  const size = Math.sqrt(matrix.length);
  let [present, next] = [matrix.slice(), matrix.slice()];
  let eigenvalue = 1;
  for (let power = 1; ; power *= 2) {
    const square = longProduct(present, present);
    if (square === 0) return 0;
    eigenvalue *= square ** (0.5 / power);
    if (power === 256) return eigenvalue;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = 0;
        for (let k = 0; k < size; k++) sum += present[i * size + k] * present[j * size + k];
        next[i * size + j] = next[j * size + i] = sum / square;
      }
    }
    [present, next] = [next, present];
  }
}

/** Fills `mass` with Σ weight φ_i φ_j over a run of points. */
function fillMass(
  mass: Float64Array,
  values: readonly Float64Array[],
  weights: readonly number[],
  { first, count }: { first: number; count: number },
): Float64Array {
  const size = values[0].length;
  mass.fill(0);
  for (let q = first; q < first + count; q++) {
    const row = values[q];
    for (let i = 0; i < size; i++) {
      const factor = weights[q] * row[i];
      for (let j = 0; j <= i; j++) mass[i * size + j] += factor * row[j];
    }
  }
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) mass[j * size + i] = mass[i * size + j];
  }
  return mass;
}

/** Turns a face's mass matrix M into M (M + ε)⁻¹: the projector on the functions that the face sees. */
function toProjector(mass: Float64Array, size: number): void {
  let faint = 0;
  for (let i = 0; i < size; i++) faint += (FAINT * mass[i * size + i]) / size;
  for (let i = 0; i < mass.length; i++) mass[i] = mass[i] / faint + (i % (size + 1) ? 0 : 1);
  // Sweeping each pivot of a symmetric matrix leaves minus its inverse.
  for (let k = 0; k < size; k++) {
    const inverse = 1 / mass[k * size + k];
    for (let i = 0; i < size; i++) {
      if (i === k) continue;
      const factor = mass[i * size + k] * inverse;
      for (let j = 0; j < size; j++) mass[i * size + j] -= factor * mass[k * size + j];
      mass[i * size + k] = factor;
    }
    for (let j = 0; j < size; j++) mass[k * size + j] *= inverse;
    mass[k * size + k] = -inverse;
  }
  for (let i = 0; i < size; i++) mass[i * size + i] += 1;
}

export interface FaceBounds {
  /** The largest ratio of a function's square on the faces to that in the volume (Owens, 2017). */
  whole: number;
  /** The same, with each face weighted by its normal's part along one axis. */
  byAxis: number[];
  /**
   * How many times over the liftings of the faces can take up one gradient. BR2 is coercive with any
   * larger η where faces are flat. It is below 1 on a box, whose faces lift to nearly orthogonal fields.
   */
  overlap: number;
}

export function faceBounds(tables: DenseTables): FaceBounds {
  const { traces, faceWeights, normals, slopeSize } = tables;
  const [size, dimension] = [traces[0].length, normals[0].length];
  const [mass, whole, ...byAxis] = range(2 + dimension).map(() => new Float64Array(size * size));
  const width = dimension * slopeSize;
  const overlap = new Float64Array(width * width);
  for (const span of faceSpans(tables)) {
    const weights = faceWeights.slice(span.first, span.first + span.count);
    const area = total(weights);
    if (!(area > 0)) continue;
    const meanOf = (value: (normal: number[]) => number): number =>
      weights.reduce((sum, weight, q) => sum + weight * value(normals[span.first + q]), 0) / area;
    fillMass(mass, traces, faceWeights, span);
    for (let i = 0; i < mass.length; i++) whole[i] += mass[i];
    byAxis.forEach((matrix, k) => {
      const share = meanOf((normal) => Math.abs(normal[k]));
      for (let i = 0; share > 0 && i < mass.length; i++) matrix[i] += share * mass[i];
    });
    toProjector(mass, size);
    for (let pair = 0; pair < dimension * dimension; pair++) {
      const [k, l] = [Math.floor(pair / dimension), pair % dimension];
      const share = meanOf((normal) => normal[k] * normal[l]);
      for (let i = 0; share !== 0 && i < slopeSize; i++) {
        const row = (k * slopeSize + i) * width + l * slopeSize;
        for (let j = 0; j < slopeSize; j++) overlap[row + j] += share * mass[i * size + j];
      }
    }
  }
  return {
    whole: topEigenvalue(whole),
    byAxis: byAxis.map(topEigenvalue),
    overlap: topEigenvalue(overlap),
  };
}

/** The largest ratio of the norm of a function over y to its own: 0 unless it is axisymmetric. */
export function hoopBound({ values, weights, hoops }: DenseTables): number {
  if (!hoops) return 0;
  const mass = fillMass(
    new Float64Array(values[0].length ** 2),
    values,
    weights.map((weight, q) => weight * hoops.volume[q] ** 2),
    { first: 0, count: weights.length },
  );
  return Math.sqrt(topEigenvalue(mass));
}
