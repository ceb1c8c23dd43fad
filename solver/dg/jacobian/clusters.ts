import type { Graph } from '../../linear/block-matrix.ts';
import type { Coarsening } from '../../linear/multilevel.ts';
import { best, innerProduct, range, total } from '../../numerics/arrays.ts';
import { orthonormalise } from '../../numerics/orthonormalise.ts';
import { distance, type Point } from '../../numerics/space.ts';
import { volumeRule, type DiscreteElement } from '../discretisation.ts';
import { modalTables } from '../template.ts';

/** An element or a cluster of them, with an orthonormal basis that starts with 1, x, y and z. */
export interface Region {
  volume: number;
  /** What makes its scaled equations integrals again. */
  mass: number;
  centre: Point;
  /** The coordinates from the centre, as [axis][function], in its functions of degree 0 and 1. */
  coordinates: number[][];
}

export function regionOf(element: DiscreteElement, rowScale: number): Region {
  const { weights, values } = modalTables(element.template);
  const { points } = volumeRule(element);
  const dimension = points[0].length;
  const moments = range(dimension).map((k) =>
    range(Math.min(dimension + 1, values[0].length)).map((i) =>
      weights.reduce((sum, weight, q) => sum + weight * values[q][i] * points[q][k], 0),
    ),
  );
  return {
    volume: element.volume,
    mass: element.volume / rowScale,
    centre: moments.map(([mean]) => mean),
    coordinates: moments.map((row) => row.with(0, 0)),
  };
}

export function contract(
  { neighbours }: Pick<Graph, 'neighbours'>,
  parent: readonly number[],
): number[][] {
  const sets: Set<number>[] = [];
  neighbours.forEach((row, i) => {
    const set = (sets[parent[i]] ??= new Set());
    for (const j of row) if (parent[j] !== parent[i]) set.add(parent[j]);
  });
  return sets.map((set) => [...set]);
}

/** Joins each node with its nearest free neighbour, once for each axis. Returns each one's cluster. */
function cluster(graph: Graph, regions: readonly Region[]): number[] {
  let parent = range(regions.length);
  for (let pass = 0; pass < regions[0].centre.length; pass++) {
    const neighbours = contract(graph, parent);
    const centres = neighbours.map((): Point[] => []);
    parent.forEach((node, i) => centres[node].push(regions[i].centre));
    const span = (a: number, b: number): number =>
      Math.max(...centres[a].flatMap((p) => centres[b].map((q) => distance(p, q))));
    const pairs = new Array<number>(neighbours.length).fill(-1);
    let count = 0;
    neighbours.forEach((row, a) => {
      if (pairs[a] >= 0) return;
      const free = row.filter((b) => pairs[b] < 0);
      pairs[a] = pairs[best(free, (b) => -span(a, b)) ?? a] = count++;
    });
    parent = parent.map((node) => pairs[node]);
  }
  return parent;
}

/** The union of regions, and its functions in terms of each part's: [part][its function][union's]. */
function join(parts: readonly Region[]): { union: Region; functions: number[][][] } {
  const volume = total(parts.map((part) => part.volume));
  const centre = parts[0].centre.map(
    (_, k) => total(parts.map((part) => part.volume * part.centre[k])) / volume,
  );
  const weights = parts.flatMap((part) => part.coordinates[0].map(() => part.volume / volume));
  const one = parts.flatMap((part) => part.coordinates[0].map((_, i) => (i === 0 ? 1 : 0)));
  const linear = centre.map((middle, k) =>
    parts.flatMap((part) => part.coordinates[k].with(0, part.centre[k] - middle)),
  );
  const hasSlopes = parts.some((part) => part.coordinates[0].length > 1);
  const basis = [one, ...(hasSlopes ? linear : [])].map((values) => Float64Array.from(values));
  orthonormalise(basis, weights);
  const coordinates = linear.map((values) =>
    basis.map((each) =>
      innerProduct(
        each,
        values.map((value, i) => value * weights[i]),
      ),
    ),
  );
  let next = 0;
  return {
    union: { volume, mass: total(parts.map((part) => part.mass)), centre, coordinates },
    functions: parts.map((part) =>
      part.coordinates[0].map(() => next++).map((i) => basis.map((each) => each[i])),
    ),
  };
}

export function agglomerate(
  graph: Graph,
  regions: readonly Region[],
  variables: number,
): { coarsening: Coarsening; unions: Region[] } {
  const parent = cluster(graph, regions);
  const transfers: NonNullable<Coarsening['transfers']> = [];
  const forEachVariable = (row: number[], v: number): number[] =>
    row.flatMap((value) => range(variables).map((w) => (w === v ? value : 0)));
  const unions: Region[] = [];
  for (const [node, members] of Map.groupBy(parent.keys(), (i) => parent[i])) {
    const { union, functions } = join(members.map((i) => regions[i]));
    unions[node] = union;
    members.forEach((i, part) => {
      transfers[i] = {
        prolongation: functions[part].flatMap((row) =>
          range(variables).map((v) => forEachVariable(row, v)),
        ),
        share: regions[i].mass / union.mass,
      };
    });
  }
  return { coarsening: { parent, transfers }, unions };
}
