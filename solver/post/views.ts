import { refuse } from '../errors/input-error.ts';
import { boxGap, type Box, type Point } from '../numerics/space.ts';
import { usualDetail, type Field } from './field.ts';
import type { Grid, PointData } from './grid.ts';
import { cellKind, type Layout, type Patch } from './layout.ts';
import { wholeField, wholeLayout } from './mirror.ts';
import { draw, fieldsOn, smoothNormals, type Drawing, type Picture } from './picture.ts';
import { flowAt, quantitiesOf, valuesAt, type Quantity } from './quantities.ts';
import { smoothIsoSurface } from './smooth-iso-surface.ts';
import { Stage, type Blank, type FluidView } from './stage.ts';
import { scalarAt } from './state.ts';
import { streamlines, usualSeeds } from './streamlines.ts';
import { loadMeans, loadNames, loadsPresent, type WallLoad } from './wall-loads.ts';
import { PICTURE_REACH, wallPressures } from './wall-pressure.ts';
import type { WallSurface } from './wall-surface.ts';

/** One part of what the window shows. */
export type PictureView =
  /** All the fluid in 1D and 2D. In 3D a slice, by default through the middle of the bodies. */
  (
    | ({ part: 'fluid' } & FluidView)
    /** Nothing but what every picture tells, and the usual plane. */
    | { part: 'none' }
    | { part: 'wall' }
    /** Where the Q-criterion is this share of its peak. */
    | { part: 'vortices'; share: number }
    | { part: 'iso'; quantity: string; level: number }
    | { part: 'streamlines' }
  ) & {
    /** The quantities to compute, of those that the run has. By default, all. A wall has all its own. */
    fields?: readonly string[];
  };

/** Draws views of one mesh or one solution. */
export type Viewer = (view: PictureView) => Picture;

/** More would blot a vortex out. */
const TURNS = 0.75;
/** The share of the cells in focus whose Q-criterion may lie above its peak. */
const ABOVE_PEAK = 0.01;

function peakOfQ(field: Field, focus: Box): number {
  const values = field.patches
    .filter((patch) => !patch.isCut && boxGap(patch, focus) === 0)
    .map(({ element }) => flowAt(field, element, field.elements[element].space.frame.origin))
    .map((flow) => Math.abs(flow.qCriterion))
    .sort((a, b) => b - a);
  return values[Math.floor(ABOVE_PEAK * values.length)] ?? 0;
}

/** Pressure, and whatever else acts on the walls of this run. */
function wallPainter(stored: Field, whole: Field, loads: WallLoad[], wall: WallSurface): PointData {
  const { grid, normals } = wall;
  const valuesOn = whole.isScalar
    ? (patch: number, point: Point) => ({
        scalar: scalarAt(whole, whole.patches[patch].element, point).scalar,
      })
    : wallPressures(whole);
  const [present, names] = [loadsPresent(loads, stored), loadNames(stored)];
  const loadsAt = loadMeans(stored, present.length > 1 ? loads : [], PICTURE_REACH);
  return (i) => {
    const { shear = [], heatFlux = 0, yPlus = 0 } = loadsAt(grid.points[i], normals[i]) ?? {};
    return {
      ...valuesOn(grid.patches[i], grid.points[i], normals[i]),
      [names.shear]: present.includes('shear') ? Math.hypot(...shear) : null,
      [names.yPlus]: present.includes('yPlus') ? yPlus : null,
      [names.heatFlux]: present.includes('heatFlux') ? heatFlux : null,
    };
  };
}

const painted = ({ grid, drawing }: Blank, dataAt: PointData): Blank['drawing'] => ({
  ...drawing,
  fields: fieldsOn(drawing, grid, dataAt),
});

function flowPainter(
  field: Field,
  shown: [string, Quantity][],
  { points, patches }: Grid,
): PointData {
  const isStrip = field.domain.min.length === 1;
  // One record serves every point, as its reader is done with it before the next.
  const values = Object.fromEntries(shown.map(([name]) => [name, NaN as number | null]));
  return (i) => {
    const place = isStrip ? [points[i][0]] : points[i];
    const flow = valuesAt(field, field.patches[patches[i]].element, place);
    for (const [name, quantity] of shown) values[name] = quantity(flow);
    return values;
  };
}

/** The frames of a run share their patches. */
const stages = new WeakMap<readonly Patch[], Stage>();

/** `readLoads` gives the rows of `surface.csv`, which only a 3D wall needs. */
export function flowViewer(stored: Field, readLoads = (): WallLoad[] => []): Viewer {
  const field = wholeField(stored);
  const stage = stages.get(stored.patches) ?? new Stage(wholeLayout(stored), usualDetail(field));
  stages.set(stored.patches, stage);
  const { dimension, focus } = stage.setting;
  const known = quantitiesOf(field);

  function drawView(view: PictureView): Drawing & Pick<Picture, 'normals' | 'level' | 'plane'> {
    const shown = [...known].filter(([name]) => view.fields?.includes(name) ?? true);
    const drawLevel = (quantity: Quantity, level: number): ReturnType<typeof drawView> => {
      const polygons = smoothIsoSurface(field, quantity, level, focus);
      const drawing = draw({ polygons }, flowPainter(field, shown, polygons));
      return { ...drawing, normals: smoothNormals(drawing), level };
    };
    if (view.part === 'fluid') {
      const blank = stage.fluid(view);
      return painted(blank, flowPainter(field, shown, blank.grid));
    }
    if (view.part === 'wall' && dimension === 3)
      return painted(stage.wall(), wallPainter(stored, field, readLoads(), stage.wall()));
    const qCriterion = known.get('qCriterion');
    if (view.part === 'vortices' && dimension === 3 && qCriterion)
      return drawLevel(qCriterion, Number((view.share * peakOfQ(field, focus)).toPrecision(2)));
    if (view.part === 'iso' && dimension === 3)
      return drawLevel(
        known.get(view.quantity) ?? refuse(view.quantity, 'is no quantity of this run'),
        view.level,
      );
    if (view.part === 'streamlines' && dimension > 1 && !field.isScalar) {
      const within = dimension === 3 ? focus : field.domain;
      const lines = streamlines(field, usualSeeds(field), { within, turns: TURNS });
      return draw({ lines }, flowPainter(field, shown, lines));
    }
    return { ...draw({}), plane: stage.plane };
  }
  const setting = { ...stage.setting, mirrors: stored.mirrors, quantities: [...known.keys()] };
  return (view) => ({ ...setting, ...drawView(view) });
}

export function meshViewer(half: Layout): Viewer {
  const layout = wholeLayout(half);
  const isCurved = layout.patches.some(({ simplices }) => simplices?.some(({ bends }) => bends));
  const stage = new Stage(layout, isCurved ? 3 : 1);
  return (view) => {
    const hasWall = view.part === 'wall' && stage.setting.dimension === 3;
    const blank = view.part === 'fluid' ? stage.fluid(view) : hasWall && stage.wall();
    const drawing = blank
      ? painted(blank, (i) => ({ cellKind: cellKind(layout, blank.grid.patches[i]) }))
      : { ...draw({}), plane: stage.plane };
    return { ...stage.setting, mirrors: half.mirrors, ...drawing };
  };
}
