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

/** For each patch, the first stage in which no other thread writes what it reads, or reads what it writes. */
function stagesOf({ neighbours, threadOf }: Graph, patches: readonly number[][]): number[] {
  const [FREE, SEVERAL] = [-1, -2];
  const marks: Record<'reader' | 'writer', Int32Array>[] = [];
  const unmarked = (): Int32Array => new Int32Array(neighbours.length).fill(FREE);
  return patches.map((members) => {
    const thread = threadOf[members[0]];
    const read = members.flatMap((node) => [node, ...neighbours[node]]);
    const isClear = (nodes: number[], users: Int32Array): boolean =>
      nodes.every((node) => users[node] === FREE || users[node] === thread);
    let stage = marks.findIndex(
      ({ reader, writer }) => isClear(read, writer) && isClear(members, reader),
    );
    if (stage < 0) stage = marks.push({ reader: unmarked(), writer: unmarked() }) - 1;
    const { reader, writer } = marks[stage];
    for (const node of members) writer[node] = thread;
    for (const node of read) reader[node] = isClear([node], reader) ? thread : SEVERAL;
    return stage;
  });
}

/** The whole factorisation of each of these overlapping sets of nodes, on rows of its own. */
export function patchwise(graph: Graph, patches: readonly number[][]): Elimination {
  const plan: Required<Omit<Elimination, 'shifts' | 'isDiagonal' | 'halo'>> = {
    stages: [],
    later: [],
    threadOf: [],
    copies: [],
  };
  stagesOf(graph, patches).forEach((stage, patch) => {
    const { order, later } = minimumDegree(graph.neighbours, patches[patch]);
    const first = plan.copies.length;
    order.forEach((node, i) => {
      (plan.stages[stage] ??= []).push(first + i);
      plan.later.push(later[i].map((j) => first + j));
      plan.threadOf.push(graph.threadOf[patches[patch][0]]);
      plan.copies.push({ node, patch });
    });
  });
  return plan;
}
