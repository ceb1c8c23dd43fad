import { cellScale, contrasting, fieldScale, type Scale } from '../display/colouring.ts';
import { fieldLook, wallLook } from '../display/fields.ts';
import { planeStreamlines } from '../display/flow-lines.ts';
import { formatLength } from '../display/format.ts';
import { Lattice, VELOCITIES } from '../display/lattice.ts';
import { refuse } from '../errors/input-error.ts';
import type { Box } from '../numerics/space.ts';
import { sizeOf } from '../post/layout.ts';
import type { Picture } from '../post/picture.ts';
import type { Viewer } from '../post/views.ts';
import { filled, framingOf, planeText, type FrameOptions } from './framing.ts';
import { graphOf } from './graph.ts';
import { INKS } from './inks.ts';
import type { Shot } from './photograph.ts';
import type { Layer } from './scene.ts';

export interface ShotOptions extends FrameOptions {
  streamlines?: boolean;
  /** In 3D: surfaces of these levels take the place of the slice. */
  isoSurfaces?: { quantity: string; level: number }[];
}

/** Of the lattice on which a slice's streamlines are traced, along its length. */
const NODES = 220;
export const CONTRAST = 0.85;
const PRESSURES = ['cp', 'pressure'];

const surface = (picture: Picture, paint: Scale): Layer => ({ picture, cells: 'triangles', paint });
const outline = (picture: Picture): Layer => ({
  picture,
  cells: 'lines',
  paint: INKS.ink,
  width: 1.5,
});

/** Painting a wall is slow, and each 3D picture of a flow has it. */
const walls = new WeakMap<Viewer, Picture>();

function wallOf(view: Viewer, { dimension, bodiesBox }: Picture): Picture | undefined {
  if (dimension === 3 && bodiesBox && !walls.has(view)) walls.set(view, view({ part: 'wall' }));
  return walls.get(view);
}

function fluidOf(view: Viewer, { dimension, plane, focus }: Picture, fields?: string[]): Picture {
  if (dimension < 3 || !plane) return view({ part: 'fluid', fields });
  const fluid = view({ part: 'fluid', plane, within: focus, fields });
  if (fluid.triangles.length === 0)
    refuse('--png', `the plane ${planeText(plane, focus)} meets no fluid`);
  return { ...fluid, focus };
}

/** Traced from ahead of the bodies in a 2D stream. Otherwise evenly spaced, in the picture's plane. */
function streamlineLayer(view: Viewer, fluid: Picture, frame: Box, scale: Scale): Layer {
  const { field } = scale;
  const isInStream = fluid.dimension === 2 && fluid.bodiesBox && fluid.quantities?.includes('cp');
  const picture = !isInStream
    ? { ...fluid, ...planeStreamlines(new Lattice(fluid, field, frame, sizeOf(frame) / NODES)) }
    : view({ part: 'streamlines', fields: [field] });
  return { picture, cells: 'lines', paint: contrasting(scale, CONTRAST), width: 0.8 };
}

/** The cells of a mesh, by kind. */
export function meshShot(view: Viewer, options: ShotOptions = {}): Shot {
  const framing = framingOf(view({ part: 'none' }), options);
  const fluid = fluidOf(view, framing);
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
    framing: filled(framing),
  };
}

/** A field of the flow as the window first shows it; or a load that only a 3D wall has, on that alone. */
export function flowShot(view: Viewer, wanted: string, options: ShotOptions = {}): Shot {
  const { streamlines, isoSurfaces = [] } = options;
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
    const framing = { ...setting, focus: setting.bodiesBox ?? setting.focus };
    return { layers: [surface(wall, scale)], legends: [scale], framing };
  }

  const fields = [field, look.sizedBy ?? field, ...(streamlines ? VELOCITIES : [])];
  const framing = framingOf(setting, options);
  const fluid = fluidOf(view, framing, fields);
  if (dimension === 1) return { layers: [], legends: [], framing, graph: graphOf(fluid, field) };
  const isShared = wall && PRESSURES.includes(field);
  // A close-up would be saturated by the range of the whole wake.
  const seen = options.closeUp ? { ...fluid, focus: framing.focus } : fluid;
  const scale = fieldScale(isShared ? wall : seen, field, look);
  const load = [...PRESSURES, 'scalar'].find((name) => wall?.fields[name]) ?? field;
  const wallScale =
    wall && !isShared && load !== field ? fieldScale(wall, load, wallLook(load, look)) : scale;
  const levels = dimension === 3 ? isoSurfaces : [];
  const shown = levels.map((level) => view({ part: 'iso', ...level, fields }));
  const layers = (levels.length > 0 ? shown : [fluid]).map((part) => surface(part, scale));
  if (wall) layers.push(surface(wall, wallScale));
  if (streamlines && levels.length === 0)
    layers.push(streamlineLayer(view, fluid, framing.focus, scale));
  else if (streamlines)
    layers.push({ picture: view({ part: 'streamlines', fields }), cells: 'lines', paint: scale });
  return {
    layers: [...layers, outline(fluid)],
    legends: [...new Set([scale, wallScale])],
    place:
      levels.map(({ quantity, level }) => `${quantity} = ${formatLength(level)}`).join(', ') ||
      (fluid.plane && planeText(fluid.plane, fluid.focus)),
    framing: levels.length > 0 ? framing : filled(framing),
  };
}
