import { range, total } from '../numerics/arrays.ts';
import { along, centre, extent, unitVector, type Box } from '../numerics/space.ts';
import { outline } from './contour.ts';
import { Grid } from './grid.ts';
import { SQUARE_BORDER } from './lattices.ts';
import { bodiesBox, sizeOf, type Layout, type Patch } from './layout.ts';
import { draw, packVectors, type AxisPlane, type Drawing, type Picture } from './picture.ts';
import { sliceOf } from './slice.ts';
import { subdivisions, tessellate, type Division } from './tessellate.ts';
import { wallEdges, wallSurface, type WallSurface } from './wall-surface.ts';

/** A surface that is ready for its colours. */
export interface Blank {
  grid: Grid;
  drawing: Drawing & Pick<Picture, 'plane' | 'normals'>;
}

export interface FluidView {
  /** In 3D. By default, through the middle of the bodies. */
  plane?: AxisPlane;
  /** Only the cells that meet it. In 3D it bounds the slice, in place of the focus. */
  within?: Box;
  /** The length of a pixel, for a close-up that is smooth at this zoom. */
  pixel?: number;
}

interface Grids {
  polygons: Grid;
  edges: Grid;
  lines?: Grid;
}

/** The height of a 1D case's strip, over its length. */
const STRIP = 0.1;
/** By dimension: the sizes of the bodies that are shown round them, and behind them. */
const MARGINS = { 2: { round: 1.5, behind: 5 }, 3: { round: 0.75, behind: 3 } };
/** Of a cell. */
const OVERLAP = 0.004;
/** What a picture should not exceed by much, to arrive at once. */
const POINT_BUDGET = 250_000;
const TILE_PIXELS = 5;
const MOST_TILES = 32;

/** The bodies and their near wake, within the domain. */
function focusOf({ domain }: Layout, bodies?: Box): Box {
  if (!bodies) return domain;
  const { round, behind } = MARGINS[domain.min.length as 2 | 3];
  const margins = domain.min.map(() => round);
  const size = sizeOf(bodies);
  return {
    min: along(bodies.min, margins, -size).map((x, k) => Math.max(x, domain.min[k])),
    max: along(bodies.max, margins.with(0, behind), size).map((x, k) => Math.min(x, domain.max[k])),
  };
}

/** The plane of the stream and the lift, unless the bodies are a profile that spans the domain in z. */
export function usualPlane({ domain }: Layout, bodies: Box = domain): AxisPlane {
  const axis = extent(bodies)[2] > 0.999 * extent(domain)[2] ? 2 : 1;
  return { axis, position: centre(bodies)[axis] };
}

function asStrip(layout: Layout): Layout {
  const height = STRIP * extent(layout.domain)[0];
  const widen = <T extends Box>(box: T): T => ({
    ...box,
    min: [box.min[0], 0],
    max: [box.max[0], height],
  });
  return { ...layout, domain: widen(layout.domain), patches: layout.patches.map(widen) };
}

/** For a whole picture `detail`, and less on a large mesh; for a close-up, tiles of a few pixels. */
function divisionOf(detail: number, pixel?: number): Division {
  return (patches) => {
    if (pixel === undefined) {
      const count = subdivisions(detail, patches.length, 2, POINT_BUDGET);
      return () => count;
    }
    const countAt = (tile: number, patch: Patch): number =>
      Math.min(Math.max(Math.ceil(sizeOf(patch) / tile), patch.isCut ? 2 : 1), MOST_TILES);
    const wanted = total(patches.map((patch) => countAt(TILE_PIXELS * pixel, patch) ** 2));
    const tile = TILE_PIXELS * pixel * Math.max(1, Math.sqrt(wanted / POINT_BUDGET));
    return (patch) => countAt(tile, patch);
  };
}

function addBorders(edges: Grid, patch: Patch, count: number, index: number): void {
  if (!patch.polygons && !patch.simplices)
    return void edges.add({ points: tessellate(patch, 1).points, cells: [SQUARE_BORDER] }, index);
  const isBent = patch.simplices?.some((simplex) => simplex.bends);
  const borders =
    patch.polygons?.map((polygon) => [...polygon, polygon[0]]) ??
    outline(tessellate(patch, isBent ? Math.max(count, 2) : 1));
  for (const points of borders) edges.add({ points, cells: [range(points.length)] }, index);
}

function flatGrids(layout: Layout, division: Division, within?: Box): Grids {
  const { patches, walls } = layout;
  const isMet = (patch: Patch): boolean =>
    !within || patch.min.every((x, k) => x <= within.max[k] && patch.max[k] >= within.min[k]);
  const countOf = division(patches.filter(isMet));
  const [polygons, edges] = [new Grid(2), new Grid(1)];
  patches.forEach((patch, index) => {
    if (!isMet(patch)) return;
    polygons.add(tessellate(patch, countOf(patch)), index);
    addBorders(edges, patch, countOf(patch), index);
  });
  const shown = walls.filter(({ patch }) => isMet(patches[patch]));
  const finest = shown.reduce((most, { patch }) => Math.max(most, countOf(patches[patch])), 1);
  return { polygons, edges, lines: wallSurface({ ...layout, walls: shown }, finest).grid };
}

/** Where cells of two sizes meet, a slanting view would show specks of the background between them. */
function overlapCells({ points, patches }: Grid, layout: Layout, { axis }: AxisPlane): void {
  points.forEach((point, i) => {
    const { min, max } = layout.patches[patches[i]];
    for (let k = 0; k < 3; k++)
      if (k !== axis) point[k] += OVERLAP * (point[k] - (min[k] + max[k]) / 2);
  });
}

/** What the pictures of a mesh have in common, whatever the flow: kept, so that playback only paints. */
export class Stage {
  readonly setting: Pick<Picture, 'dimension' | 'focus' | 'domain' | 'bodiesBox'>;
  /** Of the usual slice. */
  readonly plane?: AxisPlane;
  private readonly layout: Layout;
  private readonly detail: number;
  /** The last whole picture, and the last close-up. */
  private readonly fluids: (Blank & { key: string })[] = [];
  private keptWall?: WallSurface & Blank;

  constructor(whole: Layout, detail: number) {
    const dimension = whole.domain.min.length as Picture['dimension'];
    this.layout = dimension === 1 ? asStrip(whole) : whole;
    this.detail = detail;
    const bodies = bodiesBox(this.layout);
    this.plane = dimension === 3 ? usualPlane(this.layout, bodies) : undefined;
    this.setting = {
      dimension,
      focus: focusOf(this.layout, bodies),
      domain: this.layout.domain,
      bodiesBox: bodies,
    };
  }

  /** All the fluid in 1D and 2D, and in 3D a slice. */
  fluid({ plane = this.plane, within, pixel }: FluidView): Blank {
    const key = JSON.stringify([plane, within, pixel]);
    const division = divisionOf(this.detail, pixel);
    const slot = within ? 1 : 0;
    if (this.fluids[slot]?.key !== key) {
      const isSlice = plane && this.setting.dimension === 3;
      const grids = isSlice
        ? this.sliceGrids(plane, division, within ?? this.setting.focus)
        : flatGrids(this.layout, division, within);
      const drawing = { ...draw(grids), plane: isSlice ? plane : undefined };
      this.fluids[slot] = { key, grid: grids.polygons, drawing };
    }
    return this.fluids[slot];
  }

  wall(): WallSurface & Blank {
    if (this.keptWall) return this.keptWall;
    const wall = wallSurface(this.layout, this.detail);
    const drawing = draw({ polygons: wall.grid, edges: wallEdges(this.layout) });
    const normals = packVectors(wall.normals, drawing.points.length / 3);
    return (this.keptWall = { ...wall, drawing: { ...drawing, normals } });
  }

  private sliceGrids(plane: AxisPlane, division: Division, within: Box): Grids {
    const origin = centre(within).with(plane.axis, plane.position);
    const { grid, edges } = sliceOf(
      this.layout,
      { normal: unitVector(3, plane.axis), origin },
      division,
      within,
    );
    overlapCells(grid, this.layout, plane);
    return { polygons: grid, edges };
  }
}
