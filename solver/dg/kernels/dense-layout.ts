import { ROW_TILE } from '../../kernels/grid.ts';
import { longProduct, total } from '../../numerics/arrays.ts';
import { faceSpans, widened, type DenseTables } from '../tables.ts';

export const padded = (count: number): number => Math.ceil(count / ROW_TILE) * ROW_TILE;

/**
 * What kernels are compiled for. The packed tables start with the slope matrices. Then each volume
 * point has the values and the weight, and each face point those and the normal. In an axisymmetric
 * mesh, both end with 1 / y.
 */
export interface TableShape {
  dimension: number;
  size: number;
  slopeSize: number;
  /** The values that a point has: the larger of those two. */
  width: number;
  hasHoops: boolean;
  volumeStart: number;
  volumeRow: number;
  faceRow: number;
}

export function tableShape({ values, normals, slopeSize, slopes, hoops }: DenseTables): TableShape {
  const [size, dimension] = [values[0].length, normals[0].length];
  const width = Math.max(size, slopeSize);
  const volumeRow = width + (hoops ? 2 : 1);
  return {
    dimension,
    size,
    slopeSize,
    width,
    hasHoops: hoops !== undefined,
    volumeStart: slopes.length,
    volumeRow,
    faceRow: volumeRow + dimension,
  };
}

/** Of each slot: its first point, its points, and where its lifting starts in the tables. */
export const SLOT_WORDS = 3;

/**
 * The room that the elements of a batch have. Each puts its faces in the slots, largest first, so
 * that all lanes go through a face together, and BR2 needs a small square matrix for each slot.
 */
export interface DenseLayout {
  volumePoints: number;
  facePoints: number;
  /** The points of each slot. */
  slots: number[];
  slotWords: number[];
  hasLiftings: boolean;
  length: number;
}

const largestFirst = (tables: DenseTables): ReturnType<typeof faceSpans> =>
  faceSpans(tables).sort((a, b) => b.count - a.count);

export function denseLayout(all: readonly DenseTables[], hasLiftings: boolean): DenseLayout {
  const { volumeStart, volumeRow, faceRow } = tableShape(all[0]);
  const slots: number[] = [];
  for (const tables of all)
    largestFirst(tables).forEach(({ count }, s) => (slots[s] = Math.max(slots[s] ?? 0, count)));
  const volumePoints = padded(all.reduce((most, { weights }) => Math.max(most, weights.length), 0));
  const facePoints = padded(total(slots));
  let [first, length] = [0, volumeStart + volumePoints * volumeRow + facePoints * faceRow];
  const slotWords = slots.flatMap((count) => {
    const words = [first, count, length];
    first += count;
    if (hasLiftings) length += padded(count) * count;
    return words;
  });
  return { volumePoints, facePoints, slots, slotWords, hasLiftings, length };
}

/** For each face point of the layout, the element's own, or -1 where it is padding. */
export function portOrder({ facePoints, slotWords }: DenseLayout, tables: DenseTables): number[] {
  const order = new Array<number>(facePoints).fill(-1);
  largestFirst(tables).forEach(({ first, count }, s) => {
    for (let q = 0; q < count; q++) order[slotWords[SLOT_WORDS * s] + q] = first + q;
  });
  return order;
}

/** Padding has no weight. In the volume it repeats the last point, so that its state is physical. */
export function packTables(
  target: Float64Array,
  { volumePoints, slotWords, hasLiftings }: DenseLayout,
  tables: DenseTables,
  penalty: number,
): void {
  const { values, weights, traces, faceWeights, normals, hoops } = widened(tables);
  const { width: size, volumeStart, volumeRow, faceRow } = tableShape(tables);
  target.fill(0).set(tables.slopes);
  for (let point = 0; point < volumePoints; point++) {
    const [q, row] = [Math.min(point, weights.length - 1), volumeStart + point * volumeRow];
    target.set(values[q], row);
    target[row + size] = point === q ? weights[q] : 0;
    if (hoops) target[row + volumeRow - 1] = hoops.volume[q];
  }
  largestFirst(tables).forEach(({ first, count }, s) => {
    const [start, width, lifting] = slotWords.slice(SLOT_WORDS * s, SLOT_WORDS * (s + 1));
    for (let i = 0; i < count; i++) {
      const [q, row] = [first + i, volumeStart + volumePoints * volumeRow + (start + i) * faceRow];
      target.set(traces[q], row);
      target[row + size] = faceWeights[q];
      target.set(normals[q], row + size + 1);
      if (hoops) target[row + faceRow - 1] = hoops.faces[q];
      for (let j = 0; hasLiftings && j <= i; j++) {
        const product = penalty * longProduct(traces[q], traces[first + j]);
        target[lifting + i * width + j] = product * faceWeights[first + j];
        target[lifting + j * width + i] = product * faceWeights[q];
      }
    }
  });
}
