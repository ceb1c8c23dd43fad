import type { Graph } from '../../linear/block-matrix.ts';
import { dissect } from '../../linear/dissection.ts';
import { complete, incomplete } from '../../linear/elimination.ts';
import type { Coarsening, LevelPlan } from '../../linear/multilevel.ts';
import { best, innerProduct, multiIndices, range } from '../../numerics/arrays.ts';
import { distance, type Point } from '../../numerics/space.ts';
import type { Discretisation } from '../discretisation.ts';
import { agglomerate, contract, regionOf, type Region } from './clusters.ts';

/** Multiplications for each element that solving a level outright may take. 2D meshes stay below. */
const DIRECT_BUDGET = 2e7;
/** Unknowns in a block of that solve: enough to keep the processor busier than the memory. */
const PANEL_UNKNOWNS = 40;
/** At low Mach numbers, ILU of degree 1 is unstable with less. */
const COARSE_FILL = 3;

export interface LevelSetup {
  discretisation: Discretisation;
  variables: number;
  threads: number;
  threadOf: number[];
  /** What each element's equations are multiplied by. */
  rowScales: ArrayLike<number>;
  /** The sweeps run along this direction. */
  stream: Point;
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

/**
 * The levels of the preconditioner: the elements, the same at degree 1, and clusters of them at
 * degree 1 until a level is small enough to solve outright.
 */
export function planLevels(setup: LevelSetup): LevelPlan[] {
  const { discretisation, variables, threads, threadOf, rowScales, stream } = setup;
  const { elements } = discretisation;
  const sizesOf = (list: Region[]): number[] =>
    list.map((region) => variables * region.coordinates[0].length);
  let regions = elements.map((element, e) => regionOf(element, rowScales[e]));
  let graph: Graph = {
    sizes: sizesOf(regions),
    neighbours: elementGraph(discretisation),
    threadOf,
  };

  const levels: LevelPlan[] = [];
  const sizes = elements.map(({ template }) => variables * template.basis.length);
  if (sizes.some((size, e) => size > graph.sizes[e])) {
    const places = regions.map(({ centre }) => innerProduct(centre, stream));
    const order = range(sizes.length).sort((a, b) => places[a] - places[b]);
    levels.push({
      ...graph,
      sizes,
      elimination: incomplete(graph, order, 0),
      coarsening: { parent: range(sizes.length) },
    });
  }
  for (;;) {
    const direct = directLevels(graph, regions, threads, DIRECT_BUDGET * elements.length);
    if (direct) return [...levels, ...direct];
    const { coarsening, unions } = agglomerate(graph, regions, variables);
    levels.push({
      ...graph,
      elimination: incomplete(graph, range(regions.length), COARSE_FILL),
      coarsening,
    });
    const owners: number[] = [];
    coarsening.parent.forEach((node, i) => (owners[node] ??= graph.threadOf[i]));
    regions = unions;
    graph = {
      sizes: sizesOf(unions),
      neighbours: contract(graph, coarsening.parent),
      threadOf: owners,
    };
  }
}
