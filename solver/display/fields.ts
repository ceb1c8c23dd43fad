import { colourMaps, type ColourMap } from './colour-maps.ts';
import type { Conditions } from './conditions.ts';

export interface FieldLook extends Pick<ColourMap, 'colourAt'> {
  label: string;
  /** In a case that is in SI. */
  unit?: string;
  /** What it is divided by, in a case that has a stream and is not in SI. */
  ratio?: string;
  /** A signed field has zero in the middle of its range. */
  signed?: boolean;
  /** Of a signed field: whether its two signs have ranges of their own. */
  isLopsided?: boolean;
  /** Whether its range starts at zero, whatever its least value. */
  fromZero?: boolean;
  /** The share of the area that may lie beyond each end of the range. */
  clipped: number;
  /** The field that gives it its range, where its own may be round-off in the plane sampled. */
  sizedBy?: string;
}

/** What tells the units of a run. */
export type Stream = Pick<Conditions, 'mach' | 'speed'>;

const { viridis, inferno, plasma, blueRed, schlieren } = colourMaps;
const sequential = { colourAt: viridis.colourAt, clipped: 0.001 };
const diverging = { colourAt: blueRed.colourAt, clipped: 0.001, signed: true };
const size = { ...sequential, fromZero: true };
const velocity = { unit: 'm/s', ratio: 'over U∞' };

// The wall's vorticity is many times the wake's, and would leave the wake pale.
const spin = { unit: '1/s', ratio: 'over U∞', clipped: 0.005 };
const spinAbout = (axis: string): FieldLook => ({
  ...diverging,
  ...spin,
  label: `Vorticity about ${axis}`,
  sizedBy: 'vorticityMagnitude',
});

const slopeAlong = (axis: string): FieldLook => ({ ...diverging, label: `Gradient along ${axis}` });

/** In the order in which they are offered. */
const looks: Record<string, FieldLook> = {
  speed: { ...size, ...velocity, label: 'Speed' },
  pressure: { ...sequential, label: 'Pressure', unit: 'Pa', ratio: 'over p∞' },
  cp: { ...diverging, label: 'Pressure coefficient', isLopsided: true },
  vorticity: { ...diverging, ...spin, label: 'Vorticity' },
  vorticityMagnitude: { ...size, ...spin, label: 'Vorticity' },
  mach: { ...size, label: 'Mach number' },
  density: { ...sequential, label: 'Density', unit: 'kg/m³', ratio: 'over ρ∞' },
  temperature: { ...sequential, ...inferno, label: 'Temperature', unit: 'K', ratio: 'over T∞' },
  eddyViscosity: { ...size, ...inferno, label: 'Eddy viscosity ratio' },
  totalPressureLoss: { ...size, ...inferno, label: 'Total pressure loss' },
  schlieren: { ...size, ...schlieren, label: 'Schlieren', unit: 'kg/m⁴', clipped: 0.002 },
  qCriterion: { ...diverging, ...spin, label: 'Q-criterion', unit: '1/s²', ratio: 'over U∞²' },
  dragError: { ...sequential, ...inferno, label: 'Part in the error of Cd, log10', clipped: 0 },
  degree: { ...sequential, label: 'Degree', clipped: 0 },
  velocityX: { ...sequential, ...velocity, label: 'Velocity along x' },
  velocityY: { ...diverging, ...velocity, label: 'Velocity along y', sizedBy: 'speed' },
  velocityZ: { ...diverging, ...velocity, label: 'Velocity along z', sizedBy: 'speed' },
  vorticityX: spinAbout('x'),
  vorticityY: spinAbout('y'),
  vorticityZ: spinAbout('z'),
  scalar: { ...sequential, label: 'Scalar' },
  gradientMagnitude: { ...size, ...inferno, label: 'Gradient' },
  gradientX: slopeAlong('x'),
  gradientY: slopeAlong('y'),
  gradientZ: slopeAlong('z'),
  wallFlux: { ...sequential, label: 'Flux into the wall' },
  cf: { ...sequential, label: 'Skin friction coefficient' },
  shear: { ...sequential, label: 'Shear stress' },
  yPlus: { ...sequential, label: 'y+ of the wall cells' },
  heatFlux: { ...sequential, label: 'Heat flux into the wall', unit: 'W/m²', ratio: 'over ρU³' },
};

export function fieldLook(name: string): FieldLook {
  return looks[name] ?? { ...sequential, label: name };
}

export function inOfferedOrder(names: Iterable<string>): string[] {
  const order = Object.keys(looks);
  return [...new Set(names)].sort((a, b) => order.indexOf(a) - order.indexOf(b));
}

/** Its label, with its unit or what it is divided by. */
export function fieldTitle(
  { label, unit, ratio }: Pick<FieldLook, 'label' | 'unit' | 'ratio'>,
  { mach, speed }: Stream,
): string {
  if (speed) return unit ? `${label}, ${unit}` : label;
  return mach && ratio ? `${label} ${ratio}` : label;
}

/** A case with no stream is in whatever units its initial state is. */
export const lengthUnit = ({ mach, speed }: Stream): string | undefined =>
  (mach ?? speed) ? 'm' : undefined;

const wallLabels: Record<string, string> = {
  cp: 'Cp on the wall',
  pressure: 'Pressure on the wall',
  cf: 'Skin friction',
  scalar: 'Scalar on the wall',
};

/** For a wall beside a slice of something else, in colours that the slice has not. */
export function wallLook(name: string, beside?: FieldLook): FieldLook {
  const look = { ...fieldLook(name), label: wallLabels[name] ?? fieldLook(name).label };
  return look.signed && beside && !beside.signed
    ? look
    : { ...look, colourAt: plasma.colourAt, signed: false };
}

/** Indexed by a mesh preview's `cellKind`. */
export const cellColours = ['#fbfcfd', '#8fc4e6', '#f2bc72'];
