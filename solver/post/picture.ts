import { boxCorners } from '../geometry/solid.ts';
import { along, boundingBox, centre, extent, type Box, type Point } from '../numerics/space.ts';
import type { Field } from './field.ts';
import { cellKind, wallPoints, type Layout, type Patch } from './layout.ts';
import { flowAt, plottedFields } from './quantities.ts';
import { subdivisions, tessellate } from './tessellate.ts';

/** Flat polygonal data in the plane z = 0: a 1D case as a strip, and a 3D one as its middle slice. */
export interface Picture {
  dimension: 1 | 2 | 3;
  /** x, y and z of each point. */
  points: Float32Array;
  triangles: Uint32Array;
  /** Pairs of points. */
  edges: Uint32Array;
  walls: Uint32Array;
  /** One value for each point. */
  fields: Record<string, Float32Array>;
  /** What a camera should show first. */
  focus: Box;
}

/** What a picture shows at a point of the patch with this number. */
type Painter = (patch: number, point: Point) => Record<string, number | null>;

/** The height of a 1D case's strip, over its length. */
const STRIP = 0.1;

function flatten(box: Box, domain: Box): Box {
  const height = STRIP * extent(domain)[0];
  return { min: [box.min[0], box.min[1] ?? 0], max: [box.max[0], box.max[1] ?? height] };
}

/** The bodies and their near wake, within the domain. */
function focusOf(layout: Layout): Box {
  const { domain } = layout;
  const walls = wallPoints(layout);
  const whole = flatten(domain, domain);
  if (walls.length === 0) return whole;
  const bodies = boundingBox(walls);
  const size = Math.max(...extent(bodies));
  return {
    min: along(bodies.min, [-1.5, -1.5], size).map((x, k) => Math.max(x, whole.min[k])),
    max: along(bodies.max, [5, 1.5], size).map((x, k) => Math.min(x, whole.max[k])),
  };
}

function draw(layout: Layout, detail: number, paint: Painter): Picture {
  const { domain, patches } = layout;
  const dimension = domain.min.length as Picture['dimension'];
  const depth = centre(domain)[2];
  const shown = [...patches.keys()].filter(
    (i) =>
      dimension < 3 ||
      (patches[i].min[2] <= depth && depth < patches[i].max[2] && !patches[i].simplices),
  );
  const count = subdivisions(detail, shown.length, 2);
  const [points, triangles, edges, walls]: number[][] = [[], [], [], []];
  const fields: Record<string, number[]> = {};

  function addPoints(list: readonly Point[], patch: number): number {
    const first = points.length / 3;
    for (const [x, y] of list) {
      points.push(x, y, 0);
      for (const [name, value] of Object.entries(paint(patch, [x, y, depth].slice(0, dimension)))) {
        if (value !== null) (fields[name] ??= []).push(value);
      }
    }
    return first;
  }

  function addLine(target: number[], line: readonly Point[], patch: number): void {
    const first = addPoints(line, patch);
    for (let i = 1; i < line.length; i++) target.push(first + i - 1, first + i);
  }

  for (const index of shown) {
    const patch: Patch = { ...patches[index], ...flatten(patches[index], domain) };
    const tiles = tessellate(patch, count);
    const first = addPoints(tiles.points, index);
    for (const cell of tiles.cells) {
      for (let i = 2; i < cell.length; i++)
        triangles.push(first + cell[0], first + cell[i - 1], first + cell[i]);
    }
    for (const border of patch.polygons ?? [boxCorners(patch)])
      addLine(edges, [...border, border[0]], index);
  }
  for (const { facets, patch } of dimension < 3 ? layout.walls : [])
    for (const { nodes } of facets) addLine(walls, nodes, patch);
  return {
    dimension,
    points: Float32Array.from(points),
    triangles: Uint32Array.from(triangles),
    edges: Uint32Array.from(edges),
    walls: Uint32Array.from(walls),
    fields: Object.fromEntries(
      Object.entries(fields).map(([name, values]) => [name, Float32Array.from(values)]),
    ),
    focus: focusOf(layout),
  };
}

export function flowPicture(field: Field): Picture {
  const degree = field.elements.reduce((most, { space }) => Math.max(most, space.degree), 0);
  return draw(field, Math.max(1, 2 * degree), (patch, point) => {
    const flow = flowAt(field, field.patches[patch].element, point);
    return Object.fromEntries(
      Object.entries(plottedFields).map(([name, valueOf]) => [name, valueOf(flow)]),
    );
  });
}

export function meshPicture(layout: Layout): Picture {
  return draw(layout, 1, (patch) => ({ cellKind: cellKind(layout, patch) }));
}
