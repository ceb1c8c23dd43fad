import type { Graph } from '../../linear/block-matrix.ts';
import type { Coarsening } from '../../linear/multilevel.ts';
import { range } from '../../numerics/arrays.ts';
import { Halo } from '../../parallel/halo.ts';
import { partition } from '../../parallel/partition.ts';
import { ranks } from '../../parallel/ranks.ts';
import { agglomerate, contract, type Region } from './clusters.ts';
import { contractStars } from './stars.ts';

/** The nodes of a level with their geometry. On ranks, the lists go on with the ghosts. */
export interface Tier {
  graph: Graph;
  regions: Region[];
  stars: number[][];
}

/** Without the ghosts. */
export function ownPart(graph: Graph): Graph {
  if (!graph.halo) return graph;
  const { own } = graph.halo;
  return {
    sizes: graph.sizes.slice(0, own),
    neighbours: graph.neighbours.slice(0, own).map((row) => row.filter((j) => j < own)),
    threadOf: graph.threadOf.slice(0, own),
  };
}

/** A tier from what a rank knows of its own nodes. Their owners tell of the ghosts. */
export function tierOf(
  { neighbours, threadOf, halo }: Omit<Graph, 'sizes'>,
  regions: Region[],
  stars: number[][],
  variables: number,
): Tier {
  const told =
    halo?.fetch((i) => ({ region: regions[i], row: neighbours[i].map((j) => halo.numberOf(j)) })) ??
    [];
  const rows = told.map(({ row }) => row.flatMap((number) => halo?.nodeOf(number) ?? []));
  const all = [...regions, ...told.map(({ region }) => region)];
  const graph = {
    halo,
    sizes: all.map((region) => variables * region.coordinates[0].length),
    neighbours: [...neighbours.slice(0, regions.length), ...rows],
    threadOf: [...threadOf, ...rows.map((row) => threadOf[Math.min(...row)])],
  };
  return { graph, regions: all, stars };
}

/** Clusters of the nodes. None has nodes of two ranks. */
export function coarsen(
  { graph, regions, stars }: Tier,
  variables: number,
): { coarsening: Coarsening; coarser: Tier } {
  const own = ownPart(graph);
  const { coarsening, unions } = agglomerate(own, regions.slice(0, own.sizes.length), variables);
  const { parent, transfers = [] } = coarsening;
  const threadOf: number[] = [];
  parent.forEach((node, i) => (threadOf[node] ??= graph.threadOf[i]));
  const first = graph.halo ? ranks.before(unions.length) : 0;
  const told = graph.halo?.fetch((i) => ({ number: first + parent[i], transfer: transfers[i] }));
  const halo =
    told &&
    new Halo(
      unions.length,
      told.map(({ number }) => number),
    );
  for (const { number, transfer } of told ?? []) {
    parent.push(halo?.nodeOf(number) as number);
    transfers.push(transfer);
  }
  const links = { neighbours: contract(graph, parent), threadOf, halo };
  return { coarsening, coarser: tierOf(links, unions, contractStars(stars, parent), variables) };
}

/** The nodes of all ranks, on each. */
export function gatherTier({ graph, regions, stars }: Tier, halo: Halo, threads: number): Tier {
  const numbered = (nodes: number[]): number[] => nodes.map((node) => halo.numberOf(node));
  const parts = ranks.all({
    nodes: range(halo.own).map((i) => ({
      size: graph.sizes[i],
      row: numbered(graph.neighbours[i]),
      region: regions[i],
    })),
    stars: stars.map(numbered),
  });
  const nodes = parts.flatMap((part) => part.nodes);
  const sizes = nodes.map(({ size }) => size);
  return {
    graph: { sizes, neighbours: nodes.map(({ row }) => row), threadOf: partition(sizes, threads) },
    regions: nodes.map(({ region }) => region),
    stars: parts.flatMap((part) => part.stars),
  };
}
