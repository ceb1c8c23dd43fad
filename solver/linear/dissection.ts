import { chunks } from '../numerics/arrays.ts';

/** The least share of a part that goes to either side of a cut. */
const LEAST_SHARE = 0.2;

/**
 * George's nested dissection: the nodes in an order of elimination that makes little fill, in panels
 * of at most `panelSize` that fill alike. `keys` are ways to line the nodes up, such as their
 * coordinates. Each part is cut where, along any of those, the fewest nodes separate the most.
 */
export function dissect(
  neighbours: readonly number[][],
  keys: readonly (readonly number[])[],
  panelSize: number,
): number[][] {
  const rank = new Int32Array(neighbours.length).fill(-1);
  const side = new Int8Array(neighbours.length);

  /** The nodes before `cut` that reach any from there on are the separator. */
  function bestCut(line: number[]): {
    line: number[];
    cost: number;
    cut: number;
    reach: Int32Array;
  } {
    const count = line.length;
    line.forEach((node, i) => (rank[node] = i));
    const [reach, closing] = [new Int32Array(count), new Int32Array(count)];
    const found = { line, cost: Infinity, cut: count >> 1, reach };
    for (let i = 0, open = 0; i < count; i++) {
      reach[i] = i;
      for (const other of neighbours[line[i]]) reach[i] = Math.max(reach[i], rank[other]);
      closing[reach[i]]++;
      open += 1 - closing[i];
      const [before, after] = [i + 1 - open, count - i - 1];
      const cost = (open + 0.5) / (before * after);
      if (Math.min(before, after) >= LEAST_SHARE * count && cost < found.cost)
        [found.cost, found.cut] = [cost, i + 1];
    }
    for (const node of line) rank[node] = -1;
    return found;
  }

  function divide(lines: number[][]): number[][] {
    if (lines[0].length <= panelSize) return chunks(lines[0], panelSize);
    const cuts = lines.flatMap((line) => [bestCut(line), bestCut(line.toReversed())]);
    const { line, cut, reach } = cuts.reduce((a, b) => (b.cost < a.cost ? b : a));
    line.forEach((node, i) => (side[node] = i >= cut ? 1 : reach[i] >= cut ? 2 : 0));
    // Nodes are numbered along a space-filling curve, so a run of them lies together.
    const separator = line.filter((node) => side[node] === 2).sort((a, b) => a - b);
    const halves = [0, 1].map((half) =>
      lines.map((each) => each.filter((node) => side[node] === half)),
    );
    return [...halves.flatMap(divide), ...chunks(separator, panelSize)];
  }

  return divide(keys.map((key) => [...key.keys()].sort((a, b) => key[a] - key[b])));
}
