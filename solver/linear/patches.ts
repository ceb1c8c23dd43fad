import { range, total } from '../numerics/arrays.ts';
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

/** Patches that threads solve at once, and the thread that reads or writes each node meanwhile. */
interface Stage {
  reader: Int32Array;
  writer: Int32Array;
}

const [FREE, SEVERAL] = [-1, -2];

/**
 * A thread and a stage for each patch: the first stage in which no other thread writes what it reads,
 * or reads what it writes. Threads take equal work, in slices across the direction `along`.
 */
function schedule(
  { neighbours, threadOf }: Graph,
  patches: readonly number[][],
  costs: readonly number[],
  along: readonly number[],
): { thread: number; stage: number }[] {
  const middles = patches.map(
    (members) => members.map((i) => along[i]).sort((a, b) => a - b)[members.length >> 1],
  );
  const order = range(patches.length).sort((a, b) => middles[a] - middles[b]);
  const count = 1 + threadOf.reduce((a, b) => Math.max(a, b));
  const threads = partition(
    order.map((patch) => costs[patch]),
    count,
  );
  const stages: Stage[] = [];
  const unmarked = (): Int32Array => new Int32Array(neighbours.length).fill(FREE);
  const plan: { thread: number; stage: number }[] = [];
  // Taking turns, no thread claims the whole of its border for one stage.
  const turns = range(order.length).sort(
    (a, b) => a - threads.indexOf(threads[a]) - (b - threads.indexOf(threads[b])),
  );
  for (const turn of turns) {
    const [members, thread] = [patches[order[turn]], threads[turn]];
    const read = members.flatMap((node) => [node, ...neighbours[node]]);
    const isClear = (nodes: number[], users: Int32Array): boolean =>
      nodes.every((node) => users[node] === FREE || users[node] === thread);
    let stage = stages.findIndex(
      ({ reader, writer }) => isClear(read, writer) && isClear(members, reader),
    );
    if (stage < 0) stage = stages.push({ reader: unmarked(), writer: unmarked() }) - 1;
    const { reader, writer } = stages[stage];
    for (const node of members) writer[node] = thread;
    for (const node of read) reader[node] = isClear([node], reader) ? thread : SEVERAL;
    plan[order[turn]] = { thread, stage };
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
