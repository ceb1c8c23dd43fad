import type { Graph } from '../../linear/block-matrix.ts';
import { dissect } from '../../linear/dissection.ts';
import { complete, incomplete } from '../../linear/elimination.ts';
import { levelBytes, type Coarsening, type LevelPlan } from '../../linear/multilevel.ts';
import { patchwise } from '../../linear/patches.ts';
import { best, innerProduct, multiIndices, range, total } from '../../numerics/arrays.ts';
import { distance, type Point } from '../../numerics/space.ts';
import type { Discretisation } from '../discretisation.ts';
import { agglomerate, cluster, contract, regionOf, type Region } from './clusters.ts';
import { contractStars, growClusters, vertexStars } from './stars.ts';

/** Multiplications for each element that solving a level outright may take. Usual 2D meshes stay below. */
const DIRECT_BUDGET = 2e6;
/** Unknowns in a block of that solve: enough to keep the processor busier than the memory. */
const PANEL_UNKNOWNS = 40;
/** Patches start from clusters of 2^(dimension + this). Larger ones overlap less, and fill more. */
const PATCH_DOUBLINGS = 2;
/** Where patches do not fit, ILU with so much fill stands in. On tetrahedra it takes half the memory. */
const LEAN_FILLS = [3, 1];

export interface LevelSetup {
  discretisation: Discretisation;
  variables: number;
  threads: number;
  threadOf: number[];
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

/** A level, and the same unknowns in panels to be factored whole, unless that costs too much. */
function directLevels(
  graph: Graph,
  regions: readonly Region[],
  threads: number,
  budget: number,
): LevelPlan[] | undefined {
  const largest = graph.sizes.reduce((a, b) => Math.max(a, b));
  // The first cut of a square or a cube alone would take this much. It spares large meshes the search.
  const dimension = regions[0].centre.length;
  if ((largest * regions.length ** (1 - 1 / dimension)) ** 3 / 3 > budget) return undefined;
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

function elementGraph({ elements, mesh }: Discretisation): number[][] {
  const sets = elements.map(() => new Set<number>());
  for (const { left, right = left } of mesh.faces) {
    if (left === right) continue;
    sets[left].add(right);
    sets[right].add(left);
  }
  return sets.map((set) => [...set]);
}

const sizesOf = (regions: readonly Region[], variables: number): number[] =>
  regions.map((region) => variables * region.coordinates[0].length);

/**
 * Sweeps amplify modes on which the flux is central, such as continuous ones under Lax-Friedrichs,
 * unless they are steps in time. These make them about as long as the flow takes to cross a region.
 */
const shiftsOf = (regions: readonly Region[], speed: number): number[] =>
  regions.map(({ volume, mass, width }) => ((volume / mass) * speed) / width);

/** Regions of degree 1, and then clusters of them until a level is small enough to solve outright. */
function linearLevels(
  setup: LevelSetup,
  graph: Graph,
  regions: Region[],
  stars: number[][],
  fill?: number,
): LevelPlan[] {
  const budget = DIRECT_BUDGET * setup.discretisation.elements.length;
  const direct = directLevels(graph, regions, setup.threads, budget);
  if (direct) return direct;
  const { coarsening, unions } = agglomerate(graph, regions, setup.variables);
  const doublings = regions[0].centre.length + PATCH_DOUBLINGS;
  const elimination =
    fill === undefined
      ? patchwise(graph, growClusters(stars, cluster(graph, regions, doublings)))
      : incomplete(graph, range(regions.length), fill);
  const threadOf: number[] = [];
  coarsening.parent.forEach((node, i) => (threadOf[node] ??= graph.threadOf[i]));
  const coarser = {
    sizes: sizesOf(unions, setup.variables),
    neighbours: contract(graph, coarsening.parent),
    threadOf,
  };
  return [
    {
      ...graph,
      elimination: { ...elimination, shifts: shiftsOf(regions, setup.speed) },
      coarsening,
    },
    ...linearLevels(setup, coarser, unions, contractStars(stars, coarsening.parent)),
  ];
}

/** The levels of the preconditioner: the elements, the same at degree 1, and clusters of those. */
export function planLevels(setup: LevelSetup): LevelPlan[] {
  const { discretisation, variables, threadOf, rowScales, stream, room } = setup;
  const { elements, mesh } = discretisation;
  const regions = elements.map((element, e) => regionOf(element, rowScales[e]));
  const graph = {
    sizes: sizesOf(regions, variables),
    neighbours: elementGraph(discretisation),
    threadOf,
  };

  const finest: LevelPlan[] = [];
  const sizes = elements.map(({ template }) => variables * template.basis.length);
  const places = regions.map(({ centre }) => innerProduct(centre, stream));
  const order = range(sizes.length).sort((a, b) => places[a] - places[b]);
  if (sizes.some((size, e) => size > graph.sizes[e])) {
    finest.push({
      ...graph,
      sizes,
      elimination: { ...incomplete(graph, order, 0), isDiagonal: setup.keepsMatrix },
      coarsening: { parent: range(sizes.length) },
    });
  }
  if (setup.isOneWay) return [...finest, { ...graph, elimination: incomplete(graph, order, 1) }];
  const stars = vertexStars(mesh);
  let levels: LevelPlan[] = [];
  for (const fill of [undefined, ...LEAN_FILLS]) {
    levels = [...finest, ...linearLevels(setup, graph, regions, stars, fill)];
    if (total(levels.map((level, i) => levelBytes(level, levels[i + 1]))) <= room) break;
  }
  return levels;
}
