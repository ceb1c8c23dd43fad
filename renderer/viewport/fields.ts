import { interpolateInferno, interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';

export interface FieldLook {
  label: string;
  /** In a case that is in SI. */
  unit?: string;
  /** The CSS colour at a position from 0 to 1. */
  colourAt: (position: number) => string;
  /** A signed field has zero in the middle of its range. */
  signed?: boolean;
  /** The share of the area that may lie beyond each end of the range. */
  clipped: number;
}

const sequential = { colourAt: interpolateViridis, clipped: 0.001 };
const diverging = { colourAt: (position: number) => interpolateRdBu(1 - position), signed: true };

const looks: Record<string, FieldLook> = {
  pressure: { ...sequential, label: 'Pressure', unit: 'Pa' },
  cp: { ...diverging, label: 'Pressure coefficient', clipped: 0.001 },
  // The wall's vorticity is many times the wake's, and would leave the wake pale.
  vorticity: { ...diverging, label: 'Vorticity', unit: '1/s', clipped: 0.005 },
  speed: { ...sequential, label: 'Speed', unit: 'm/s' },
  mach: { ...sequential, label: 'Mach number' },
  density: { ...sequential, label: 'Density', unit: 'kg/m³' },
  temperature: { ...sequential, label: 'Temperature', unit: 'K', colourAt: interpolateInferno },
};

export function fieldLook(name: string): FieldLook {
  return looks[name] ?? { ...sequential, label: name };
}

/** Indexed by a mesh preview's `cellKind`. */
export const cellColours = ['#fbfcfd', '#8fc4e6', '#f2bc72'];
