import type { Box } from '../numerics/space.ts';

/**
 * A hierarchy of bounding boxes, as a heap in flat arrays. The boxes given lie along a space-filling
 * curve, so halving their list makes compact branches.
 */
export class BoxTree {
  private readonly count: number;
  private readonly dimension: number;
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;

  /** Each box is widened by its margin. */
  constructor(boxes: readonly Box[], marginOf: (box: Box) => number) {
    const { length } = boxes[0].min;
    const nodes = 2 ** (Math.ceil(Math.log2(boxes.length)) + 1);
    const [lows, highs] = [0, 1].map(() => new Float64Array(length * nodes));
    const fill = (node: number, from: number, to: number): void => {
      const at = node * length;
      if (to - from === 1) {
        const margin = marginOf(boxes[from]);
        for (let k = 0; k < length; k++) {
          lows[at + k] = boxes[from].min[k] - margin;
          highs[at + k] = boxes[from].max[k] + margin;
        }
        return;
      }
      fill(2 * node, from, (from + to) >> 1);
      fill(2 * node + 1, (from + to) >> 1, to);
      for (let k = 0; k < length; k++) {
        lows[at + k] = Math.min(lows[2 * at + k], lows[2 * at + length + k]);
        highs[at + k] = Math.max(highs[2 * at + k], highs[2 * at + length + k]);
      }
    };
    fill(1, 0, boxes.length);
    this.count = boxes.length;
    this.dimension = length;
    this.lows = lows;
    this.highs = highs;
  }

  /** The numbers of the boxes that meet this one, in order. */
  meeting({ min, max }: Box): number[] {
    const { lows, highs, dimension } = this;
    const found: number[] = [];
    const visit = (node: number, from: number, to: number): void => {
      for (let k = 0, at = node * dimension; k < dimension; k++, at++)
        if (!(max[k] >= lows[at] && min[k] <= highs[at])) return;
      if (to - from === 1) return void found.push(from);
      visit(2 * node, from, (from + to) >> 1);
      visit(2 * node + 1, (from + to) >> 1, to);
    };
    visit(1, 0, this.count);
    return found;
  }
}
