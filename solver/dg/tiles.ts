import { chunks } from '../numerics/arrays.ts';
import { partition } from '../parallel/partition.ts';
import type { Equations } from '../physics/equations.ts';
import type { DiscreteElement, Discretisation } from './discretisation.ts';
import { denseLayout, type DenseLayout } from './kernels/dense-layout.ts';
import { modalTables, type Template } from './template.ts';

/** The unknowns of a tile. With its faces it then stays in the cache from one kernel to the next. */
const TILE_UNKNOWNS = 10_000;

/** Elements of one thread and one time step, which go through a pass together with their faces. */
export interface Tile {
  thread: number;
  /** How often their time step is halved. */
  halvings: number;
  /** Whether they touch a seam, and so must wait for what comes through that. */
  isBorder: boolean;
  /** The elements that go through the same kernels. */
  groups: number[][];
}

/** The work of one element, in rough units, for sharing it among threads. */
export function elementCost({ template, faces }: DiscreteElement): number {
  const size = template.basis.length;
  if (template.kind === 'tensor') return size * (8 + (3 * faces.length) / template.cellSize.length);
  const { weights, faceWeights } = template.tables;
  return (weights.length + faceWeights.length) * (4 + size * (template.kind === 'own' ? 0.7 : 0.5));
}

/** Whether a face lies between two ranks, or between two time steps. Each side then has a copy of it. */
export function isSeam({ mesh, elements, halvings }: Discretisation, face: number): boolean {
  const { left, right = left } = mesh.faces[face];
  return Math.max(left, right) >= elements.length || halvings?.[left] !== halvings?.[right];
}

export function layoutOf({ diffusion }: Equations, templates: Template[]): DenseLayout | undefined {
  if (templates[0].kind === 'tensor') return undefined;
  return denseLayout([...new Set(templates)].map(modalTables), diffusion?.scheme === 'br2');
}

interface Context {
  elements: DiscreteElement[];
  equations: Equations;
  lanes: number;
}

/** Elements with their own tables, in blocks of like size. Blocks that pad alike make one group. */
function groupBySize({ elements, equations, lanes }: Context, indices: number[]): number[][] {
  const templateOf = (index: number): Template => elements[index].template;
  const sorted = indices.toSorted((i, j) => {
    const [a, b] = [modalTables(templateOf(i)), modalTables(templateOf(j))];
    return (
      a.faceSizes.length - b.faceSizes.length ||
      a.faceWeights.length - b.faceWeights.length ||
      a.weights.length - b.weights.length
    );
  });
  const alike = Map.groupBy(chunks(sorted, lanes), (block) => {
    const layout = layoutOf(equations, block.map(templateOf));
    return `${layout?.volumePoints} ${layout?.slots}`;
  });
  return [...alike.values()].map((blocks) => blocks.flat());
}

/** Elements share a group if they share a template, or have own tables of like size. */
function groupsOf(context: Context, indices: number[]): number[][] {
  const keyOf = (index: number): Template | string => {
    const { template } = context.elements[index];
    return template.kind === 'own'
      ? `${template.basis.length} ${template.tables.slopeSize}`
      : template;
  };
  return [...Map.groupBy(indices, keyOf)].flatMap(([key, members]) =>
    typeof key === 'string' ? groupBySize(context, members) : [members],
  );
}

/** Cuts long groups, and puts short ones together. */
function packGroups({ elements, equations, lanes }: Context, groups: number[][]): number[][][] {
  const tiles: number[][][] = [];
  let room = 0;
  for (const group of groups) {
    const size = elements[group[0]].template.basis.length * equations.variables;
    // A power of two of them is a compact part of the curve.
    const length = lanes * 2 ** Math.max(0, Math.round(Math.log2(TILE_UNKNOWNS / size / lanes)));
    for (const part of chunks(group, length)) {
      if (room <= 0 || part.length === length) room = tiles.push([]) && length * size;
      tiles[tiles.length - 1].push(part);
      room -= part.length * size;
    }
  }
  return tiles;
}

/** Those that wait for no seam come first. Threads share each kind of tile by runs of the curve. */
export function planTiles(
  discretisation: Discretisation,
  equations: Equations,
  lanes: number,
  threads: number,
): Tile[] {
  const { elements, halvings } = discretisation;
  const context = { elements, equations, lanes };
  const isBorder = elements.map(({ faces }) =>
    faces.some(({ face }) => isSeam(discretisation, face)),
  );
  const kinds = Map.groupBy(elements.keys(), (e) => 2 * (halvings?.[e] ?? 0) + Number(isBorder[e]));
  const tiles = [...kinds.values()].flatMap((members) => {
    const kind = { halvings: halvings?.[members[0]] ?? 0, isBorder: isBorder[members[0]] };
    const threadOf = partition(
      members.map((e) => elementCost(elements[e])),
      threads,
    );
    return [...Map.groupBy(members, (_, i) => threadOf[i])].flatMap(([thread, own]) =>
      packGroups(context, groupsOf(context, own)).map((groups) => ({ ...kind, thread, groups })),
    );
  });
  return tiles.sort((a, b) => Number(a.isBorder) - Number(b.isBorder));
}
