import { cellScale, contrasting, fieldScale, type Scale } from '../display/colouring.ts';
import { fieldLook, wallLook } from '../display/fields.ts';
import { formatLength } from '../display/format.ts';
import { refuse } from '../errors/input-error.ts';
import { along, type Box } from '../numerics/space.ts';
import { sizeOf } from '../post/layout.ts';
import type { AxisPlane, Picture } from '../post/picture.ts';
import type { Viewer } from '../post/views.ts';
import { INKS } from './inks.ts';
import type { Shot } from './photograph.ts';
import type { Layer } from './scene.ts';

export interface ShotOptions {
  /** In 3D. Default: through the middle of the bodies. */
  plane?: AxisPlane;
  streamlines?: boolean;
  /** In 3D: surfaces of these levels take the place of the slice. */
  isoSurfaces?: { quantity: string; level: number }[];
  /** Whether to frame the bodies, and not their wake too. */
  closeUp?: boolean;
}

/** Of a 1D case's length; and the share of that which the least value has. */
const GRAPH = { height: 0.5, foot: 0.1 };
const PRESSURES = ['cp', 'pressure'];
/** By dimension, the sizes of the bodies that a close-up shows round them. */
const CLOSE = { 1: 0, 2: 0.45, 3: 0.2 };

/** Such as `y = 0.5`. Round-off, beside the size of the box, reads as 0. */
export function planeText({ axis, position }: AxisPlane, within: Box): string {
  const isZero = Math.abs(position) < 1e-4 * sizeOf(within);
  return `${'xyz'[axis]} = ${formatLength(isZero ? 0 : position)}`;
}

function closeBox({ bodiesBox, focus, dimension }: Picture, margin = CLOSE[dimension]): Box {
  if (!bodiesBox) return focus;
  const [ones, reach] = [bodiesBox.min.map(() => 1), margin * sizeOf(bodiesBox)];
  return {
    min: along(bodiesBox.min, ones, -reach).map((x, k) => Math.max(x, focus.min[k])),
    max: along(bodiesBox.max, ones, reach).map((x, k) => Math.min(x, focus.max[k])),
  };
}

const surface = (picture: Picture, paint: Scale): Layer => ({ picture, cells: 'triangles', paint });
const outline = (picture: Picture): Layer => ({
  picture,
  cells: 'lines',
  paint: INKS.ink,
  width: 1.5,
});

/** The strip of a 1D case, with its top raised to a graph of the field. */
function asGraph(strip: Picture, { field, range: [low, high] }: Scale): Picture {
  const { points, fields, focus } = strip;
  const stretch = (GRAPH.height * sizeOf(focus)) / focus.max[1];
  const raised = points.map((x, at) => {
    if (at % 3 !== 1) return x;
    const share = (fields[field][(at - 1) / 3] - low) / (high - low);
    return x * stretch * (GRAPH.foot + (1 - GRAPH.foot) * share);
  });
  return {
    ...strip,
    points: raised,
    focus: { ...focus, max: focus.max.with(1, stretch * focus.max[1]) },
  };
}

function wallOf(view: Viewer, { dimension, bodiesBox }: Picture): Picture | undefined {
  return dimension === 3 && bodiesBox ? view({ part: 'wall' }) : undefined;
}

function fluidOf(view: Viewer, plane?: AxisPlane, fields?: string[]): Picture {
  const fluid = view({ part: 'fluid', plane, fields });
  if (plane && fluid.triangles.length === 0)
    refuse('--png', `the plane ${'xyz'[plane.axis]} = ${plane.position} meets no fluid`);
  return fluid;
}

/** The cells of a mesh, by kind. */
export function meshShot(view: Viewer, { plane, closeUp }: ShotOptions = {}): Shot {
  const fluid = fluidOf(view, plane);
  const parts = [fluid, wallOf(view, fluid) ?? []].flat();
  const edges = (picture: Picture): Layer => ({
    picture,
    cells: 'edges',
    paint: INKS.edge,
    width: 0.8,
  });
  return {
    layers: [...parts.map((part) => surface(part, cellScale)), ...parts.map(edges), outline(fluid)],
    legends: [cellScale],
    place: fluid.plane && planeText(fluid.plane, fluid.focus),
    framing: { ...fluid, focus: closeUp ? closeBox(fluid) : fluid.focus },
  };
}

/** A field of the flow as the window first shows it; or a load that only a 3D wall has, on that alone. */
export function flowShot(view: Viewer, wanted: string, options: ShotOptions = {}): Shot {
  const { plane, streamlines, isoSurfaces = [], closeUp } = options;
  const setting = view({ part: 'none' });
  const { dimension, quantities = [] } = setting;
  const field = wanted === 'vorticity' && dimension === 3 ? 'vorticityMagnitude' : wanted;
  const wall = wallOf(view, setting);
  const known = [...new Set([...quantities, ...Object.keys(wall?.fields ?? {})])];
  if (!known.includes(field))
    refuse('--png', `this run has no "${wanted}"; expected one of ${known.join(', ')} or mesh`);
  const look = fieldLook(field);
  if (wall && !quantities.includes(field)) {
    const scale = fieldScale(wall, field, wallLook(field));
    const framing = { ...setting, focus: closeBox(setting, 0.05) };
    return { layers: [surface(wall, scale)], legends: [scale], framing };
  }

  const fields = [field, look.sizedBy ?? field];
  const fluid = fluidOf(view, plane, fields);
  const isShared = wall && PRESSURES.includes(field);
  const scale = fieldScale(isShared ? wall : fluid, field, look);
  if (dimension === 1) {
    const graph = asGraph(fluid, scale);
    return { layers: [surface(graph, scale)], legends: [scale], framing: graph };
  }
  const load = PRESSURES.find((name) => wall?.fields[name]) ?? field;
  const wallScale = wall && !isShared ? fieldScale(wall, load, wallLook(load)) : scale;
  const levels = dimension === 3 ? isoSurfaces : [];
  const shown = levels.map((level) => view({ part: 'iso', ...level, fields }));
  const layers = (levels.length > 0 ? shown : [fluid]).map((part) => surface(part, scale));
  if (wall) layers.push(surface(wall, wallScale));
  if (streamlines) {
    const paint = contrasting(scale, levels.length === 0, INKS.ink);
    layers.push({
      picture: view({ part: 'streamlines', fields }),
      cells: 'lines',
      paint,
      width: 0.8,
    });
  }
  return {
    layers: [...layers, outline(fluid)],
    legends: [...new Set([scale, wallScale])],
    place:
      levels.map(({ quantity, level }) => `${quantity} = ${formatLength(level)}`).join(', ') ||
      (fluid.plane && planeText(fluid.plane, fluid.focus)),
    framing: { ...fluid, focus: closeUp ? closeBox(fluid) : fluid.focus },
  };
}
