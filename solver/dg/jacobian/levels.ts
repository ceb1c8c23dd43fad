import type { Graph } from '../../linear/block-matrix.ts';
import { dissect } from '../../linear/dissection.ts';
import { complete, incomplete } from '../../linear/elimination.ts';
import { levelBytes, type Coarsening, type LevelPlan } from '../../linear/multilevel.ts';
import { patchwise } from '../../linear/patches.ts';
import { best, innerProduct, multiIndices, range, total } from '../../numerics/arrays.ts';
import { distance, type Point } from '../../numerics/space.ts';
import { partition } from '../../parallel/partition.ts';
import { ranks } from '../../parallel/ranks.ts';
import type { Discretisation } from '../discretisation.ts';
import { everyElement } from '../ghosts.ts';
import { cluster, contract, regionOf, type Region } from './clusters.ts';
import { coarsen, gatherTier, ownPart, tierOf, type Tier } from './shared-levels.ts';
import { growClusters, vertexStars } from './stars.ts';

/** Multiplications for each element that solving a level outright may take. Usual 2D meshes stay below. */
const DIRECT_BUDGET = 2e6;
/** Unknowns in a block of that solve: enough to keep the processor busier than the memory. */
const PANEL_UNKNOWNS = 40;
/** Patches start from clusters of 2^(dimension + this). Larger ones overlap less, and fill more. */
const PATCH_DOUBLINGS = 2;
/** Where patches do not fit, ILU with so much fill stands in. On tetrahedra it takes half the memory. */
const LEAN_FILLS = [3, 1];

/** With no more nodes than this for each rank, a level is gathered whatever it costs. */
const FEWEST_NODES = 16;

export interface LevelSetup {
  discretisation: Discretisation;
  variables: number;
  threads: number;
  /** What each element's equations are multiplied by. */
  rowScales: ArrayLike<number>;
  /** The sweeps run along this direction. */
  stream: Point;
  speed: number;
  /** Then sweeps along the stream need no coarse level. */
  isOneWay?: boolean;
  /** Whether the finest matrix must outlast its factorisation. Some degree must then be above 1. */
  keepsMatrix?: boolean;
  /** The bytes that the levels may take. */
  room: number;
}

/** Where to try cuts: along axes and diagonals, and round the smallest cells. */
function cuttingKeys(regions: readonly Region[]): number[][] {
  const middle = best(regions, (region) => -region.volume)?.centre ?? [];
  const directions = multiIndices(middle.map(() => 3))
    .map((index) => index.map((i) => i - 1))
    .filter((direction) => direction.find((component) => component !== 0) === 1);
  return [
    ...directions.map((direction) => regions.map(({ centre }) => innerProduct(centre, direction))),
    regions.map(({ centre }) => distance(centre, middle)),
  ];
}

/** The first cut of a square or a cube alone would take this much. It spares large meshes the search. */
const leastDirectCost = (size: number, nodes: number, dimension: number): number =>
  (size * nodes ** (1 - 1 / dimension)) ** 3 / 3;

/** A level, and the same unknowns in panels to be factored whole, unless that costs too much. */
function directLevels(
  graph: Graph,
  regions: readonly Region[],
  threads: number,
  budget: number,
): LevelPlan[] | undefined {
  const largest = graph.sizes.reduce((a, b) => Math.max(a, b));
  if (leastDirectCost(largest, regions.length, regions[0].centre.length) > budget) return undefined;
  const panels = dissect(
    graph.neighbours,
    cuttingKeys(regions),
    Math.max(1, Math.floor(PANEL_UNKNOWNS / largest)),
  );
  const coarsening: Required<Coarsening> = { parent: [], transfers: [] };
  const embeddings = new Map<string, Required<Coarsening>['transfers'][number]>();
  const sizes = panels.map((members, panel) => {
    const width = members.reduce((sum, i) => sum + graph.sizes[i], 0);
    let first = 0;
    for (const i of members) {
      const key = `${graph.sizes[i]} ${first} ${width}`;
      const embedding = embeddings.get(key) ?? {
        prolongation: range(graph.sizes[i]).map((row) =>
          range(width).map((c) => Number(c === first + row)),
        ),
        share: 1,
      };
      embeddings.set(key, embedding);
      [coarsening.parent[i], coarsening.transfers[i]] = [panel, embedding];
      first += graph.sizes[i];
    }
    return width;
  });
  const neighbours = contract(graph, coarsening.parent);
  const elimination = complete({ sizes, neighbours }, threads, budget);
  return (
    elimination && [
      { ...graph, coarsening },
      { sizes, neighbours, threadOf: elimination.threadOf, elimination },
    ]
  );
}

function elementGraph(discretisation: Discretisation): number[][] {
  const { mesh } = discretisation;
  const sets = everyElement(discretisation).map(() => new Set<number>());
  for (const { left, right = left } of mesh.faces) {
    if (left === right) continue;
    sets[left].add(right);
    sets[right].add(left);
  }
  return sets.map((set) => [...set]);
}

/**
 * Sweeps amplify modes on which the flux is central, such as continuous ones under Lax-Friedrichs,
 * unless they are steps in time. These make them about as long as the flow takes to cross a region.
 */
const shiftsOf = (regions: readonly Region[], speed: number): number[] =>
  regions.map(({ volume, mass, width }) => ((volume / mass) * speed) / width);

/** A shared level, and the same on every rank, where it is small enough for that. */
function gatheredLevels(setup: LevelSetup, tier: Tier, budget: number): LevelPlan[] | undefined {
  const { graph, regions } = tier;
  const { halo } = graph;
  if (!halo) return undefined;
  const isFew = halo.total <= FEWEST_NODES * ranks.count;
  const largest = ranks.max(graph.sizes.reduce((a, b) => Math.max(a, b)));
  if (!isFew && leastDirectCost(largest, halo.total, regions[0].centre.length) > budget)
    return undefined;
  const whole = gatherTier(tier, halo, setup.threads);
  const [first, ...rest] =
    (isFew
      ? linearLevels(setup, whole, budget)
      : directLevels(whole.graph, whole.regions, setup.threads, budget)) ?? [];
  return (
    first && [
      { ...graph, coarsening: { parent: graph.sizes.map((_, i) => halo.numberOf(i)) } },
      { ...first, supplied: { from: halo.first, to: halo.first + halo.own } },
      ...rest,
    ]
  );
}

/** Regions of degree 1, and then clusters of them until a level is small enough to solve outright. */
function linearLevels(setup: LevelSetup, tier: Tier, budget: number, fill?: number): LevelPlan[] {
  const { graph, regions, stars } = tier;
  const last = graph.halo
    ? gatheredLevels(setup, tier, budget)
    : directLevels(graph, regions, setup.threads, budget);
  if (last) return last;
  const own = ownPart(graph);
  const { length } = own.sizes;
  const doublings = regions[0].centre.length + PATCH_DOUBLINGS;
  const elimination =
    fill === undefined
      ? patchwise(
          graph,
          growClusters(stars, cluster(own, regions.slice(0, length), doublings)),
          regions.map(({ centre }) => innerProduct(centre, setup.stream)),
        )
      : incomplete(graph, range(length), fill);
  const { coarsening, coarser } = coarsen(tier, setup.variables);
  const isStuck = (coarser.graph.halo?.total ?? -1) === graph.halo?.total;
  return [
    {
      ...graph,
      elimination: { ...elimination, shifts: shiftsOf(regions, setup.speed) },
      coarsening,
    },
    // Nodes that touch none of their own rank's cannot join.
    ...linearLevels(setup, coarser, isStuck ? Infinity : budget),
  ];
}

/** The levels of the preconditioner: the elements, the same at degree 1, and clusters of those. */
export function planLevels(setup: LevelSetup): LevelPlan[] {
  const { discretisation, variables, threads, rowScales, stream, room } = setup;
  const { elements, mesh } = discretisation;
  const sizes = everyElement(discretisation).map(
    ({ template }) => variables * template.basis.length,
  );
  const neighbours = elementGraph(discretisation);
  const costs = elements.map((_, e) => (neighbours[e].length + 1) * sizes[e] ** 2);
  const tier = tierOf(
    { neighbours, threadOf: partition(costs, threads), halo: mesh.halo },
    elements.map((element, e) => regionOf(element, rowScales[e])),
    setup.isOneWay ? [] : vertexStars(mesh),
    variables,
  );
  const { graph, regions } = tier;

  const finest: LevelPlan[] = [];
  const places = regions.map(({ centre }) => innerProduct(centre, stream));
  const order = range(elements.length).sort((a, b) => places[a] - places[b]);
  if (ranks.some(sizes.some((size, e) => size > graph.sizes[e]))) {
    // In 3D the copy of the first columns that ILU needs would be a fifth of all memory.
    const isDiagonal = setup.keepsMatrix === true || mesh.dimension === 3;
    finest.push({
      ...graph,
      sizes,
      elimination: { ...incomplete(graph, order, 0), isDiagonal },
      coarsening: { parent: range(sizes.length) },
    });
  }
  if (setup.isOneWay) return [...finest, { ...graph, elimination: incomplete(graph, order, 1) }];
  // Every rank solves the last level, so its cost must stay in step with one rank's share. But
  // a turbulent flow stalls on patches, and keeps whatever one process would solve outright.
  const sharers = variables > mesh.dimension + 2 ? 1 : ranks.count;
  const budget = (DIRECT_BUDGET * (mesh.halo?.total ?? elements.length)) / sharers;
  let levels: LevelPlan[] = [];
  for (const fill of [undefined, ...LEAN_FILLS]) {
    levels = [...finest, ...linearLevels(setup, tier, budget, fill)];
    if (ranks.every(total(levels.map((level, i) => levelBytes(level, levels[i + 1]))) <= room))
      break;
  }
  return levels;
}
