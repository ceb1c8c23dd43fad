import type { Display } from '../../electron/backend/project/display-view.ts';
import type { Run } from '../../electron/backend/project/runs.ts';
import { wakeBox, type Box, type Framing } from '../../solver/display/camera.ts';
import { fieldLook, inOfferedOrder } from '../../solver/display/fields.ts';
import { VELOCITIES } from '../../solver/display/lattice.ts';
import type { AxisPlane, Picture } from '../../solver/index.ts';
import type { Frame, Snapshot } from '../../solver/io/snapshots.ts';
import type { View } from '../../electron/backend/pictures/orders.ts';

export type Line = [from: number[], to: number[]];

/** What the user asks of a result, beside how it is displayed. */
export interface Asked {
  /** While none is chosen, in place of the one that suits the run. */
  field?: string;
  plane?: AxisPlane;
  frame?: Frame;
  probe?: number[];
  line?: Line;
}

type Part<Name extends View['part']> = Extract<View, { part: Name }> | undefined;

export type ResultViews = {
  fluid: Part<'fluid'>;
  wall: Part<'wall'>;
  iso: Part<'iso' | 'vortices'>;
  rakes: Part<'streamlines'>;
  probe: Part<'probe'>;
  line: Part<'line'>;
  /** The ranges of colours come from these, so that they stay as the time or the slice moves. */
  lastFluid: Part<'fluid'>;
  middleFluid: Part<'fluid'>;
  firstFluid: Part<'fluid'>;
  lastWall: Part<'wall'>;
};

/** The chosen field, or the nearest to it that a run has, or else the one that shows it best. */
export function fieldOf({ conditions, summary }: Run, about: Picture, chosen = ''): string {
  const { quantities = [], dimension } = about;
  // What a run fails by is its pressure, or its density.
  const showsStream = quantities.includes('cp') && !summary?.failure;
  const isShedding = conditions.mode === 'unsteady' && dimension === 2 && showsStream;
  // Of all fields, only density and temperature show each of a shock tube's waves.
  const plain = dimension === 1 && !summary?.failure ? 'density' : 'pressure';
  const ofFlow = isShedding ? 'vorticity' : showsStream ? 'speed' : plain;
  const usual = quantities.includes('scalar') ? 'scalar' : ofFlow;
  const kin = chosen.startsWith('vorticity') ? ['vorticity', 'vorticityMagnitude'] : [];
  return [chosen, ...kin].find((name) => quantities.includes(name)) ?? usual;
}

export const isoFieldOf = ({ quantities }: Picture, { isoField }: Display): string =>
  [isoField, 'scalar'].find((name) => quantities?.includes(name)) ?? 'qCriterion';

export function sliceBox(about: Framing, extent: Display['extent']): Box {
  return { near: wakeBox(about), wake: about.focus, domain: about.domain ?? about.focus }[extent];
}

export function resultViews(
  about: Picture,
  snapshots: Snapshot[],
  field: string,
  display: Display,
  { plane, frame = 'last', probe, line }: Asked,
  isoLevel?: number,
): ResultViews {
  const { dimension, bodiesBox, focus } = about;
  const [is3D, hasWall] = [dimension === 3, dimension === 3 && bodiesBox !== undefined];
  const isoField = is3D && display.showsIso ? isoFieldOf(about, display) : undefined;
  const fields = inOfferedOrder([
    ...[field, isoField ?? field].flatMap((name) => [name, fieldLook(name).sizedBy ?? name]),
    ...(display.showsVectors || display.showsStreamlines ? VELOCITIES : []),
  ]);
  const within = is3D ? sliceBox(about, display.extent) : undefined;
  const fluidAt = (at?: Frame): Part<'fluid'> =>
    at === undefined ? undefined : { part: 'fluid', frame: at, fields, within };
  const [last, earlier] = frame === 'live' ? [frame, []] : ['last' as const, snapshots];
  const own = { frame, fields: [field] };
  const [from, to] = (dimension === 1 ? [[focus.min[0]], [focus.max[0]]] : line) ?? [];

  function isoView(): ResultViews['iso'] {
    if (isoField && isoLevel !== undefined)
      return { part: 'iso', ...own, quantity: isoField, level: isoLevel };
    return isoField === 'qCriterion'
      ? { part: 'vortices', ...own, share: display.vortexShare }
      : undefined;
  }

  return {
    fluid:
      !is3D || display.showsSlice
        ? { part: 'fluid', frame, fields, within, plane: is3D ? plane : undefined }
        : undefined,
    wall: hasWall ? { part: 'wall', frame } : undefined,
    iso: isoView(),
    rakes: is3D && display.showsRakes ? { part: 'streamlines', ...own } : undefined,
    probe: probe && { part: 'probe', frame, point: probe },
    line: from && to && { part: 'line', frame, from, to },
    lastFluid: fluidAt(last),
    middleFluid: fluidAt(earlier.at(earlier.length >> 1)?.step),
    // A stream that starts at once round a body has values that it never has again.
    firstFluid: fluidAt(bodiesBox ? undefined : earlier.at(0)?.step),
    lastWall: hasWall ? { part: 'wall', frame: last } : undefined,
  };
}
