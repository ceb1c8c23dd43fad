import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolatePlasma,
  interpolatePuOr,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic';

export interface ColourMap {
  label: string;
  /** The CSS colour at a position from 0 to 1. */
  colourAt: (position: number) => string;
  /** Whether it has a neutral middle, for zero. */
  isDiverging?: boolean;
}

/** The light that a schlieren picture lets through falls by e to this power over its range. */
const EXTINCTION = 4;

function schlierenGrey(position: number): string {
  const light = Math.round(255 * Math.exp(-EXTINCTION * position));
  return `rgb(${light}, ${light}, ${light})`;
}

export const colourMaps = {
  viridis: { label: 'Viridis', colourAt: interpolateViridis },
  inferno: { label: 'Inferno', colourAt: interpolateInferno },
  plasma: { label: 'Plasma', colourAt: interpolatePlasma },
  cividis: { label: 'Cividis', colourAt: interpolateCividis },
  turbo: { label: 'Turbo', colourAt: interpolateTurbo },
  blueRed: {
    label: 'Blue to red',
    colourAt: (position) => interpolateRdBu(1 - position),
    isDiverging: true,
  },
  purpleOrange: { label: 'Purple to orange', colourAt: interpolatePuOr, isDiverging: true },
  grey: { label: 'Grey', colourAt: interpolateGreys },
  schlieren: { label: 'Grey, exponential', colourAt: schlierenGrey },
} satisfies Record<string, ColourMap>;

export type MapName = keyof typeof colourMaps;
