import { range } from '../numerics/arrays.ts';
import { along, centre, extent, unitVector, type Box } from '../numerics/space.ts';
import { outline } from './contour.ts';
import { Grid, volumeGrid } from './grid.ts';
import { bodiesBox, sizeOf, type Layout } from './layout.ts';
import { draw, packVectors, type AxisPlane, type Drawing, type Picture } from './picture.ts';
import { sliceOf } from './slice.ts';
import { tessellate } from './tessellate.ts';
import { wallEdges, wallSurface, type WallSurface } from './wall-surface.ts';

/** A surface that is ready for its colours. */
export interface Blank {
  grid: Grid;
  drawing: Drawing & Pick<Picture, 'plane' | 'normals'>;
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

function flatGrids(layout: Layout, detail: number): Grids {
  const edges = new Grid(1);
  layout.patches.forEach((patch, index) => {
    const isBent = patch.simplices?.some((simplex) => simplex.bends);
    const borders =
      patch.polygons?.map((polygon) => [...polygon, polygon[0]]) ??
      outline(tessellate(patch, isBent ? Math.max(detail, 2) : 1));
    for (const points of borders) edges.add({ points, cells: [range(points.length)] }, index);
  });
  return { polygons: volumeGrid(layout, detail), edges, lines: wallSurface(layout, detail).grid };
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
  readonly setting: Pick<Picture, 'dimension' | 'focus' | 'domain' | 'bodyBox'>;
  private readonly layout: Layout;
  private readonly detail: number;
  private lastFluid?: Blank;
  private keptWall?: WallSurface & Blank;

  constructor(whole: Layout, detail: number) {
    const dimension = whole.domain.min.length as Picture['dimension'];
    this.layout = dimension === 1 ? asStrip(whole) : whole;
    this.detail = detail;
    const bodyBox = bodiesBox(this.layout);
    this.setting = {
      dimension,
      focus: focusOf(this.layout, bodyBox),
      domain: this.layout.domain,
      bodyBox,
    };
  }

  /** All the fluid in 1D and 2D, and in 3D a slice. */
  fluid(wanted?: AxisPlane): Blank {
    const { layout, detail } = this;
    const { dimension, bodyBox } = this.setting;
    const plane = dimension === 3 ? (wanted ?? usualPlane(layout, bodyBox)) : undefined;
    const last = this.lastFluid?.drawing.plane;
    if (this.lastFluid && last?.axis === plane?.axis && last?.position === plane?.position)
      return this.lastFluid;
    const grids = plane ? this.sliceGrids(plane) : flatGrids(layout, detail);
    return (this.lastFluid = { grid: grids.polygons, drawing: { ...draw(grids), plane } });
  }

  wall(): WallSurface & Blank {
    if (this.keptWall) return this.keptWall;
    const wall = wallSurface(this.layout, this.detail);
    const drawing = draw({ polygons: wall.grid, edges: wallEdges(this.layout) });
    const normals = packVectors(wall.normals, drawing.points.length / 3);
    return (this.keptWall = { ...wall, drawing: { ...drawing, normals } });
  }

  private sliceGrids(plane: AxisPlane): Grids {
    const { focus } = this.setting;
    const origin = centre(focus).with(plane.axis, plane.position);
    const { grid, edges } = sliceOf(
      this.layout,
      { normal: unitVector(3, plane.axis), origin },
      this.detail,
      focus,
    );
    overlapCells(grid, this.layout, plane);
    return { polygons: grid, edges };
  }
}
