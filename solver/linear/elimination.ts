import { range, total } from '../numerics/arrays.ts';
import { withGhosts, type Halo } from '../parallel/halo.ts';
import type { Graph } from './block-matrix.ts';

/** More branches share out more evenly, but leave more of the trunk to one thread. */
const BRANCHES_PER_THREAD = 1.5;

/** The order in which a factorisation takes the nodes, and what it keeps. */
export interface Elimination {
  /** Within a stage, nodes of different threads are not coupled. */
  stages: number[][];
  /** For each node, the later ones that it stays coupled to. */
  later: number[][];
  threadOf: number[];
  /** Where it factors overlapping patches: the node that each of its rows is a copy of. */
  copies?: { node: number; patch: number }[];
  /** For each node, what is added to its diagonal in the factors alone. */
  shifts?: number[];
  /** Whether it changes the diagonal alone, and so leaves the matrix whole. It must have no fill. */
  isDiagonal?: boolean;
  /** Whether it is complete, and has a second stage that one thread takes. */
  hasTrunk?: boolean;
  /** Where it spans ranks. There are then two stages, between which the ghosts get what their owners found. */
  halo?: Halo;
}

/**
 * ILU(fill). Nodes that touch those of an earlier thread or rank wait for a second stage, so the only
 * couplings lost are those between two such nodes of different ones. `order` has no ghosts, and
 * those get no fill.
 */
export function incomplete(
  { neighbours, threadOf: own, halo }: Graph,
  order: number[],
  fill: number,
): Elimination {
  const isGhost = (i: number): boolean => i >= order.length;
  const threadOf = own.map((thread, i) =>
    halo && isGhost(i) ? (halo.numberOf(i) < halo.first ? -1 : Infinity) : thread,
  );
  const touchesEarlier = (i: number): boolean =>
    neighbours[i].some((j) => threadOf[j] < threadOf[i]);
  const waits = withGhosts(halo, range(order.length).map(touchesEarlier).map(Number));
  const stages = [0, 1].map((flag) => order.filter((node) => waits[node] === flag));
  const rank = Float64Array.from(waits, (flag) => (flag ? Infinity : -1));
  stages.flat().forEach((node, i) => (rank[node] = i));
  /** For each node, the later ones, each with the number of eliminations that made the coupling. */
  const depths = neighbours.map(() => new Map<number, number>());
  const couple = (i: number, j: number, depth: number): void => {
    if (depth > fill || rank[j] <= rank[i] || (threadOf[j] !== threadOf[i] && waits[i])) return;
    if ((isGhost(i) && isGhost(j)) || (depth > 0 && (isGhost(i) || isGhost(j)))) return;
    depths[i].set(j, Math.min(depth, depths[i].get(j) ?? depth));
  };
  neighbours.forEach((row, i) => row.forEach((j) => couple(i, j, 0)));
  for (const node of fill > 0 ? stages.flat() : []) {
    for (const [i, a] of depths[node]) for (const [j, b] of depths[node]) couple(i, j, a + b + 1);
  }
  const later = depths.map((row) => [...row.keys()]);
  return { stages: stages.filter((stage) => halo ?? stage.length > 0), later, threadOf, halo };
}

/**
 * The whole factorisation, in the order of the nodes. Threads share the branches of its tree, and
 * the first then takes the trunk. Nothing is returned if it needs over `budget` multiplications.
 */
export function complete(
  { neighbours, sizes }: Omit<Graph, 'threadOf'>,
  threads: number,
  budget: number,
): Elimination | undefined {
  const sets = neighbours.map((row, i) => new Set(row.filter((j) => j > i)));
  const later: number[][] = [];
  /** Of each node's branch. */
  const work = sizes.map(() => 0);
  let all = 0;
  for (const [i, set] of sets.entries()) {
    later[i] = [...set].sort((a, b) => a - b);
    const [parent, ...rest] = later[i];
    const own = sizes[i] * (sizes[i] + total(later[i].map((j) => sizes[j]))) ** 2;
    if ((all += own) > budget) return undefined;
    work[i] += own;
    if (parent === undefined) continue;
    work[parent] += work[i];
    for (const j of rest) sets[parent].add(j);
  }

  const isTrunk = (i: number): boolean =>
    threads > 1 && work[i] > all / (BRANCHES_PER_THREAD * threads);
  const nodes = range(sizes.length);
  const threadOf = sizes.map(() => 0);
  const loads = new Array<number>(threads).fill(0);
  const isRoot = (i: number): boolean =>
    !isTrunk(i) && (later[i].length === 0 || isTrunk(later[i][0]));
  for (const root of nodes.filter(isRoot).sort((a, b) => work[b] - work[a])) {
    threadOf[root] = loads.indexOf(Math.min(...loads));
    loads[threadOf[root]] += work[root];
  }
  for (const i of nodes.toReversed())
    if (!isTrunk(i) && !isRoot(i)) threadOf[i] = threadOf[later[i][0]];
  const stages = [nodes.filter((i) => !isTrunk(i)), nodes.filter(isTrunk)];
  const hasTrunk = stages.every((stage) => stage.length > 0);
  return { stages: stages.filter((stage) => stage.length > 0), later, threadOf, hasTrunk };
}
