import type { Graph } from '../../linear/block-matrix.ts';
import type { Coarsening } from '../../linear/multilevel.ts';
import { best, innerProduct, range, total } from '../../numerics/arrays.ts';
import { orthonormalise } from '../../numerics/orthonormalise.ts';
import { boundingBox, type Box, type Point } from '../../numerics/space.ts';
import { volumeRule, type DiscreteElement } from '../discretisation.ts';
import { elementWidth } from '../stiffness.ts';
import { modalTables } from '../template.ts';

/** An element or a cluster of them, with an orthonormal basis that starts with 1, x, y and z. */
export interface Region {
  volume: number;
  /** What makes its scaled equations integrals again. */
  mass: number;
  width: number;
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
    width: elementWidth(element),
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

/** Joins each node with the free neighbour that keeps it most compact, so many times. Returns each one's cluster. */
export function cluster(graph: Graph, regions: readonly Region[], passes: number): number[] {
  let [parent, neighbours] = [range(regions.length), graph.neighbours];
  let boxes = regions.map(({ centre }): Box => ({ min: centre, max: centre }));
  const span = (a: Box, b: Box): number =>
    a.min.reduce(
      (sum, low, k) => sum + (Math.max(a.max[k], b.max[k]) - Math.min(low, b.min[k])) ** 2,
      0,
    );
  for (let pass = 0; pass < passes; pass++) {
    const pairs = new Array<number>(neighbours.length).fill(-1);
    const joined: Box[] = [];
    neighbours.forEach((row, a) => {
      if (pairs[a] >= 0) return;
      const free = row.filter((b) => pairs[b] < 0);
      const b = best(free, (other) => -span(boxes[a], boxes[other])) ?? a;
      pairs[a] = pairs[b] = joined.length;
      joined.push(boundingBox([boxes[a].min, boxes[a].max, boxes[b].min, boxes[b].max]));
    });
    parent = parent.map((node) => pairs[node]);
    [neighbours, boxes] = [contract({ neighbours }, pairs), joined];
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
  const width = total(parts.map((part) => part.width ** centre.length)) ** (1 / centre.length);
  let next = 0;
  return {
    union: { volume, mass: total(parts.map((part) => part.mass)), width, centre, coordinates },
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
  const parent = cluster(graph, regions, regions[0].centre.length);
  const transfers: NonNullable<Coarsening['transfers']> = [];
  const forEachVariable = (row: number[], v: number): number[] => {
    const spread = new Array<number>(row.length * variables).fill(0);
    row.forEach((value, i) => (spread[i * variables + v] = value));
    return spread;
  };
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
