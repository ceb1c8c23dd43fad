import { best, range, total } from '../numerics/arrays.ts';
import { partition } from '../parallel/partition.ts';
import type { Graph } from './block-matrix.ts';
import type { Elimination } from './elimination.ts';

/** The order of least degree among some nodes, and for each of them the later ones that it fills to. */
function minimumDegree(
  neighbours: readonly number[][],
  members: readonly number[],
): { order: number[]; later: number[][] } {
  const count = members.length;
  const places = new Map(members.map((node, i) => [node, i]));
  const coupled = new Uint8Array(count * count);
  const degrees = members.map(() => 0);
  const couple = (i: number, j: number): void => {
    if (i === j || coupled[i * count + j]) return;
    coupled[i * count + j] = 1;
    degrees[i]++;
  };
  members.forEach((node, i) => neighbours[node].forEach((j) => couple(i, places.get(j) ?? i)));
  const [order, later]: [number[], number[][]] = [[], []];
  while (order.length < count) {
    let pivot = 0;
    for (let i = 1; i < count; i++) if (degrees[i] < degrees[pivot]) pivot = i;
    degrees[pivot] = Infinity;
    const row: number[] = [];
    for (let j = 0; j < count; j++)
      if (coupled[pivot * count + j] && degrees[j] < Infinity) row.push(j);
    for (const i of row) {
      degrees[i]--;
      for (const j of row) couple(i, j);
    }
    order.push(pivot);
    later.push(row);
  }
  const ranks: number[] = [];
  order.forEach((i, rank) => (ranks[i] = rank));
  return {
    order: order.map((i) => members[i]),
    later: later.map((row) => row.map((j) => ranks[j])),
  };
}

const [FREE, SEVERAL] = [-1, -2];

/** A function that claims a patch for a thread, unless another writes what it reads, or reads what it writes. */
function claims({ neighbours }: Graph): (members: number[], thread: number) => boolean {
  const [reader, writer] = range(2).map(() => new Int32Array(neighbours.length).fill(FREE));
  return (members, thread) => {
    const read = members.flatMap((node) => [node, ...neighbours[node]]);
    const isClear = (user: number): boolean => user === FREE || user === thread;
    if (
      !read.every((node) => isClear(writer[node])) ||
      !members.every((node) => isClear(reader[node]))
    )
      return false;
    for (const node of members) writer[node] = thread;
    for (const node of read) reader[node] = isClear(reader[node]) ? thread : SEVERAL;
    return true;
  };
}

/**
 * A thread and a stage for each patch. Threads take equal work, in slices across the direction
 * `along`, and a stage ends when the one that has done least can claim no more.
 */
function schedule(
  graph: Graph,
  patches: readonly number[][],
  costs: readonly number[],
  along: readonly number[],
): { thread: number; stage: number }[] {
  const middles = patches.map(
    (members) => members.map((i) => along[i]).sort((a, b) => a - b)[members.length >> 1],
  );
  const order = range(patches.length).sort((a, b) => middles[a] - middles[b]);
  const count = 1 + graph.threadOf.reduce((a, b) => Math.max(a, b));
  const threads = partition(
    order.map((patch) => costs[patch]),
    count,
  );
  const left = range(count).map((thread) => new Set(order.filter((_, i) => threads[i] === thread)));
  const plan: { thread: number; stage: number }[] = [];
  for (let stage = 0; left.some(({ size }) => size > 0); stage++) {
    const claim = claims(graph);
    const [loads, untried] = [left.map(() => 0), left.map((own) => [...own].reverse())];
    for (;;) {
      const busy = range(count).filter((thread) => left[thread].size > 0);
      const thread = best(busy, (each) => -loads[each]) ?? 0;
      let patch = untried[thread].pop();
      while (patch !== undefined && !claim(patches[patch], thread)) patch = untried[thread].pop();
      if (patch === undefined) break;
      left[thread].delete(patch);
      loads[thread] += costs[patch];
      plan[patch] = { thread, stage };
    }
  }
  return plan;
}

/** The whole factorisation of each of these overlapping sets of nodes, on rows of its own. `along` is each node's place along the stream. */
export function patchwise(
  graph: Graph,
  patches: readonly number[][],
  along: readonly number[],
): Elimination {
  const plan: Required<Pick<Elimination, 'stages' | 'later' | 'threadOf' | 'copies'>> = {
    stages: [],
    later: [],
    threadOf: [],
    copies: [],
  };
  const orders = patches.map((members) => minimumDegree(graph.neighbours, members));
  const costs = orders.map(({ later }) => total(later.map((row) => 1 + 2 * row.length)));
  schedule(graph, patches, costs, along).forEach(({ thread, stage }, patch) => {
    const { order, later } = orders[patch];
    const first = plan.copies.length;
    order.forEach((node, i) => {
      (plan.stages[stage] ??= []).push(first + i);
      plan.later.push(later[i].map((j) => first + j));
      plan.threadOf.push(thread);
      plan.copies.push({ node, patch });
    });
  });
  return plan;
}
