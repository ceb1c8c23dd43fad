import type { Box } from '../../solver/numerics/space.ts';
import { turnedPlace, withBodiesTurned } from '../bodies/turning.ts';
import { countAt, hasKey, readField, writeField, writeKeys } from './case-document.ts';
import { SIDES } from './forms/boundary-form.ts';
import { conditionAt } from './forms/state-fields.ts';
import { tidy, zeros } from './forms/vector.ts';
import type { Sheet } from './sheet.ts';

export const PRESET_LABELS = { 'free-air': 'Free air', tunnel: 'Wind tunnel', ground: 'Ground' };
export type Preset = keyof typeof PRESET_LABELS;

/** In sizes of the bodies, by dimension: how far the open sides of a domain with a road lie. */
const OPEN_REACH = { 2: 64, 3: 16 };
/** A tunnel's width, in widths of the bodies by dimension, so that they block under 2 % of it. */
const TUNNEL_WIDTH = { 2: 56, 3: 8 };
/** In sizes of the bodies: its least width, and its least length ahead of them. It has twice that behind. */
const TUNNEL_LEAST = { width: 6, ahead: 8 };
const ROAD = { type: 'adiabatic', velocity: 'stream' };

const at = (side: number): string[] => ['domain', 'boundaries', SIDES[side]];
const floorOf = ({ dimension }: Sheet): number => 2 * (dimension - 1);
const sizeOf = ({ min, max }: Box): number => Math.max(...min.map((low, k) => max[k] - low));

/** They need bodies that stand in a stream, in a domain that is generated round them. */
export function presetsFor({ text, stream, isAxisymmetric }: Sheet): Preset[] {
  const bodies = zeros(countAt(text, ['bodies'])).map((_, i) =>
    readField(text, ['bodies', i, 'fluid']),
  );
  const isOpen = bodies.length > 0 && !bodies.includes('inside') && !hasKey(text, ['mesh', 'file']);
  if (!isOpen || stream === 'none') return [];
  return isAxisymmetric ? ['free-air', 'tunnel'] : ['free-air', 'tunnel', 'ground'];
}

/** The one whose boundaries a case has, whatever has been done to its size since. */
export function presetOf(sheet: Sheet): Preset | undefined {
  const { text, dimension } = sheet;
  const types = zeros(2 * dimension).map((_, side) => conditionAt(text, at(side)) || 'farfield');
  const isSized = hasKey(text, ['domain', 'min']);
  if (presetsFor(sheet).length === 0) return undefined;
  if (!isSized)
    return types.every((type) => /farfield|symmetry/.test(type)) ? 'free-air' : undefined;
  if (readField(text, [...at(floorOf(sheet)), 'velocity']) === 'stream') return 'ground';
  return /^inflow outflow( slip| symmetry)+$/.test(types.join(' ')) ? 'tunnel' : undefined;
}

export function clearanceOf({ text, dimension, survey }: Sheet): number | undefined {
  const floor = readField(text, ['domain', 'min', dimension - 1]);
  if (!floor || !survey?.bounds) return undefined;
  const gap = survey.bounds.min[dimension - 1] - Number(floor);
  return Math.abs(gap) < 1e-6 * sizeOf(survey.bounds) ? 0 : tidy(gap, 5);
}

export function withClearance({ text, dimension, survey }: Sheet, gap: number): string {
  const lowest = survey?.bounds?.min[dimension - 1] ?? 0;
  return writeField(text, ['domain', 'min', dimension - 1], tidy(lowest - gap));
}

/**
 * A stream cannot cross a wall, so the bodies take over its angles. The reference length stays, and
 * with it the Reynolds number.
 */
export function alongWalls(sheet: Sheet, preset: Preset): string {
  const { text, dimension, survey } = sheet;
  const angle = (key: string): number => Number(readField(text, ['flow', key])) || 0;
  const [alpha, beta] = [angle('alpha'), preset === 'tunnel' ? angle('beta') : 0];
  if (preset === 'free-air' || !(alpha || beta) || !survey) return text;
  const all = zeros(countAt(text, ['bodies'])).map((_, i) => i);
  const turns = dimension === 3 ? [0, alpha, -beta] : [0, 0, -alpha];
  const { length, area, origin } = survey.settings.reference;
  const kept = writeKeys(text, ['reference'], {
    length: tidy(length, 6),
    ...(dimension === 3 && { area }),
    ...(origin.some(Boolean) && { origin: turnedPlace(origin, turns) }),
  });
  const level = writeKeys(kept, ['flow'], { alpha: undefined, ...(beta && { beta: undefined }) });
  return withBodiesTurned({ ...sheet, text: level }, all, turns);
}

function boxOf(sheet: Sheet, preset: Preset, bounds: Box): Box {
  const dimension = sheet.dimension === 3 ? 3 : 2;
  const size = sizeOf(bounds);
  const widths = TUNNEL_WIDTH[sheet.isAxisymmetric ? 3 : dimension];
  const half = (k: number): number =>
    Math.max(widths * (bounds.max[k] - bounds.min[k]), TUNNEL_LEAST.width * size) / 2;
  const reach = (k: number, end: number): number => {
    if (preset === 'ground') return OPEN_REACH[dimension] * size;
    return k > 0 ? half(k) : (1 + end) * Math.max(TUNNEL_LEAST.ahead * size, half(1));
  };
  const grain = 10 ** Math.floor(Math.log10(size) - 0.5);
  const round = (x: number): number => tidy(Math.round(x / grain) * grain);
  const middle = bounds.min.map((low, k) => round((low + bounds.max[k]) / 2));
  return {
    min: middle.map((x, k) => round(x - reach(k, 0))),
    max: middle.map((x, k) => round(x + reach(k, 1))),
  };
}

/** Rewrites the domain round the bodies that the sheet's survey found. A half model stays one. */
export function withPreset(sheet: Sheet, preset: Preset): string {
  const { text, dimension, survey } = sheet;
  if (!survey?.bounds) return text;
  const { bounds, settings } = survey;
  const isMirror = (side: number): boolean =>
    settings.domain.boundaries[SIDES[side]]?.type === 'symmetry';
  const [box, floor] = [boxOf(sheet, preset, bounds), floorOf(sheet)];
  const boundaries: Record<string, string | object> = {};
  for (let side = 0; side < 2 * dimension; side++) {
    const [axis, corner] = [side >> 1, side & 1 ? 'max' : 'min'] as const;
    const isKept = axis > 0 && isMirror(side) && !isMirror(side ^ 1);
    if (isKept && !(preset === 'ground' && side >= floor)) {
      boundaries[SIDES[side]] = 'symmetry';
      box[corner][axis] = settings.domain[corner][axis];
    } else if (preset === 'tunnel') boundaries[SIDES[side]] = ['inflow', 'outflow'][side] ?? 'slip';
    else if (preset === 'ground' && side === floor) boundaries[SIDES[side]] = ROAD;
  }
  const cleared = writeField(text, ['domain'], undefined);
  const sized = preset === 'free-air' ? cleared : writeKeys(cleared, ['domain'], { ...box });
  const bounded = writeKeys(sized, ['domain', 'boundaries'], boundaries);
  if (preset !== 'ground') return bounded;
  const height = bounds.max[dimension - 1] - bounds.min[dimension - 1];
  const gap = tidy(Math.max(height / 4, sizeOf(bounds) / 10), 2);
  return withClearance({ ...sheet, text: bounded }, gap);
}
