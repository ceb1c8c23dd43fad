import {
  interpolateInferno,
  interpolatePlasma,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';

export interface FieldLook {
  label: string;
  /** In a case that is in SI. */
  unit?: string;
  /** What it is divided by, in a case that has a stream and is not in SI. */
  ratio?: string;
  /** The CSS colour at a position from 0 to 1. */
  colourAt: (position: number) => string;
  /** A signed field has zero in the middle of its range. */
  signed?: boolean;
  /** The share of the area that may lie beyond each end of the range. */
  clipped: number;
  /** The field that gives it its range, where its own may be round-off in the plane sampled. */
  sizedBy?: string;
}

const sequential = { colourAt: interpolateViridis, clipped: 0.001 };
const diverging = { colourAt: (position: number) => interpolateRdBu(1 - position), signed: true };

// The wall's vorticity is many times the wake's, and would leave the wake pale.
const spin = { ...diverging, unit: '1/s', clipped: 0.005 };
const spinAbout = (axis: string): FieldLook => ({
  ...spin,
  label: `Vorticity about ${axis}`,
  sizedBy: 'vorticityMagnitude',
});
const crossFlow = { ...diverging, unit: 'm/s', clipped: 0.001 };

const looks: Record<string, FieldLook> = {
  pressure: { ...sequential, label: 'Pressure', unit: 'Pa' },
  cp: { ...diverging, label: 'Pressure coefficient', clipped: 0.001 },
  vorticity: { ...spin, label: 'Vorticity' },
  vorticityMagnitude: { ...sequential, label: 'Vorticity', unit: '1/s', clipped: spin.clipped },
  vorticityX: spinAbout('x'),
  vorticityY: spinAbout('y'),
  vorticityZ: spinAbout('z'),
  qCriterion: { ...spin, label: 'Q-criterion', unit: '1/s²' },
  velocityX: { ...sequential, label: 'Velocity along x', unit: 'm/s' },
  velocityY: { ...crossFlow, label: 'Velocity along y', sizedBy: 'speed' },
  velocityZ: { ...crossFlow, label: 'Velocity along z', sizedBy: 'speed' },
  speed: { ...sequential, label: 'Speed', unit: 'm/s' },
  mach: { ...sequential, label: 'Mach number' },
  density: { ...sequential, label: 'Density', unit: 'kg/m³' },
  temperature: { ...sequential, label: 'Temperature', unit: 'K', colourAt: interpolateInferno },
  cf: { ...sequential, label: 'Skin friction coefficient' },
  shear: { ...sequential, label: 'Shear stress' },
  heatFlux: { ...sequential, label: 'Heat flux into the wall', unit: 'W/m²', ratio: 'over ρU³' },
};

export function fieldLook(name: string): FieldLook {
  return looks[name] ?? { ...sequential, label: name };
}

const wallLabels: Record<string, string> = {
  cp: 'Cp on the wall',
  pressure: 'Pressure on the wall',
  cf: 'Skin friction',
};

/** For a wall beside a slice of something else, in colours that no slice has. */
export function wallLook(name: string): FieldLook {
  const label = wallLabels[name] ?? fieldLook(name).label;
  return { ...fieldLook(name), label, colourAt: interpolatePlasma, signed: false };
}

/** Indexed by a mesh preview's `cellKind`. */
export const cellColours = ['#fbfcfd', '#8fc4e6', '#f2bc72'];
