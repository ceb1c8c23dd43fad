import { areaVector, lattice, shapeFunctions, type Facet } from '../mesh/facet.ts';
import { innerProduct, range } from '../numerics/arrays.ts';
import { along, perpendicular, type Point } from '../numerics/space.ts';
import { specificHeat } from '../physics/gas.ts';
import type { ViscosityLaw } from '../physics/viscous.ts';
import { isOnSide, isTree } from './cell-sides.ts';
import type { Field } from './field.ts';
import { Grid } from './grid.ts';
import { simplexLattice } from './lattices.ts';
import { sizeOf, type Layout, type Patch } from './layout.ts';
import { stateAt } from './state.ts';

/** Points within this share of a cell, whose normals are as close, are one. */
const WELD = 1e-7;

/** Of an element's half width: the step of a central difference of its polynomial. */
const STEP = 1e-4;

export interface WallSurface {
  /** Triangles in 3D and segments in 2D, facing the fluid. */
  grid: Grid;
  /** For each point: the unit normal into the fluid, and the number of the body. */
  normals: Point[];
  bodies: number[];
}

/** The point of a facet where these are the shape functions, and its normal there, of any length. */
function placeOf({ nodes }: Facet, shapes: Float64Array[]): { point: Point; normal: Point } {
  const [offset, ...tangents] = shapes.map((shape) =>
    nodes[0].map((start, k) =>
      nodes.reduce((sum, node, i) => sum + shape[i] * (node[k] - start), 0),
    ),
  );
  return { point: along(nodes[0], offset, 1), normal: perpendicular(tangents) };
}

/** Tiles along a side of a facet. A flat triangle gets no more than its area is worth. */
function tileCount({ degree, nodes }: Facet, patch: Patch, detail: number): number {
  // An immersed wall comes in facets of half a cell or less.
  const usual = Math.max(patch.isCut ? Math.ceil(detail / 2) : detail, degree);
  if (!patch.isCut || degree > 1 || nodes.length < 3) return usual;
  const side = Math.sqrt(2 * Math.hypot(...areaVector(nodes)));
  return Math.min(Math.max(Math.round((detail * side) / sizeOf(patch)), 1), detail);
}

/** The bodies' walls as the solver curves them, with about `detail` tiles across each cell. */
export function wallSurface({ domain, patches, walls }: Layout, detail: number): WallSurface {
  const grid = new Grid(domain.min.length - 1);
  const surface: WallSurface = { grid, normals: [], bodies: [] };
  const tables: Float64Array[][][][] = [];
  for (const { patch, body, facets } of walls) {
    const known = new Map<string, number>();
    const spacing = WELD * sizeOf(patches[patch]);
    const numberOf = (point: Point, normal: Point): number => {
      const key = `${point.map((x) => Math.round(x / spacing))} ${normal.map((n) => Math.round(n / WELD))}`;
      const number = known.get(key) ?? grid.add({ points: [point], cells: [] }, patch);
      known.set(key, number);
      surface.normals[number] ??= normal;
      surface.bodies[number] = body;
      return number;
    };
    for (const facet of facets) {
      const count = tileCount(facet, patches[patch], detail);
      const { points, cells } = simplexLattice(grid.dimension, count);
      const table = ((tables[facet.degree] ??= [])[count] ??= points.map((shares) =>
        shapeFunctions(facet.degree, shares),
      ));
      const places = table.map((shapes) => placeOf(facet, shapes));
      const lengths = places.map(({ normal }) => Math.hypot(...normal));
      if (lengths.includes(0)) continue;
      const numbers = places.map(({ point, normal }, i) =>
        numberOf(
          point,
          normal.map((component) => -component / lengths[i]),
        ),
      );
      for (const cell of cells) grid.addCell(cell.map((corner) => numbers[corner]).reverse());
    }
  }
  return surface;
}

/** In 3D, the lines along which the walls pass from one cell into the next. */
export function wallEdges(layout: Layout): Grid {
  const { patches, walls } = layout;
  const grid = new Grid(1);
  const hasBoxes = isTree(layout);
  const cellsOf = Map.groupBy(patches, ({ element }) => element);
  for (const { patch, facets } of walls) {
    const cells = cellsOf.get(patches[patch].element) ?? [];
    const single = new Map<string, Point[]>();
    for (const { degree, nodes } of facets) {
      for (const corner of range(3)) {
        const side = nodes.filter((_, i) => lattice(2, degree)[i][corner] === 0);
        const isBorder = (cell: Patch): boolean => isOnSide(side, nodes, cell);
        if (hasBoxes && degree === 1 && !cells.some(isBorder)) continue;
        const key = [side[0], side[degree]].map(String).sort().join(' ');
        if (!single.delete(key)) single.set(key, side);
      }
    }
    for (const points of single.values())
      grid.add({ points, cells: [range(points.length)] }, patch);
  }
  return grid;
}

/** The shear stress on a wall by the polynomial's own gradient, in the solver's units. */
export function wallShear(
  field: Field,
  law: ViscosityLaw,
  element: number,
  point: Point,
  normal: Point,
): Point {
  const { density, pressure, gradient } = stateAt(field, element, point);
  const viscosity = Number(law(field.gas, pressure / (density * field.gas.gasConstant)));
  const traction = normal.map((_, i) =>
    normal.reduce(
      (sum, n, k) => sum + viscosity * (gradient[3 * i + k] + gradient[3 * k + i]) * n,
      0,
    ),
  );
  return along(traction, normal, -innerProduct(traction, normal));
}

/** Likewise the heat flux into a wall: conduction, and the work of gas that slips along it. */
export function wallHeatFlux(
  field: Field,
  law: ViscosityLaw,
  element: number,
  point: Point,
  normal: Point,
): number {
  const { gas } = field;
  const step = STEP / Math.abs(field.elements[element].space.frame.matrix[0][0]);
  const states = [-step, 0, step].map((offset) =>
    stateAt(field, element, along(point, normal, offset)),
  );
  const [behind, here, ahead] = states.map(
    ({ density, pressure }) => pressure / (density * gas.gasConstant),
  );
  const conductivity = (specificHeat(gas) * Number(law(gas, here))) / gas.prandtl;
  const work = innerProduct(wallShear(field, law, element, point, normal), states[1].velocity);
  return (conductivity * (ahead - behind)) / (2 * step) + work;
}
