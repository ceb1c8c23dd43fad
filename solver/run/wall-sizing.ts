import type { Case } from '../case/defaults.ts';
import type { WallTreatment } from '../io/summary.ts';

export interface WallLayer {
  thickness: number;
  frictionSpeed: number;
}

/** For each degree, the y+ across a cell in which polynomials alone follow the sublayer. */
const RESOLVED_Y_PLUS = 5;
const ENRICHED_Y_PLUS = 1000;
/** Of a boundary layer: the wall cell whose law stays within the logarithmic part, and the usual one of degree 3. */
const LAYER_SHARE = { most: 1 / 4, usual: 1 / 8 };

/** At the end of a flat plate, by the usual power laws. */
export function plateLayer(length: number, viscosity: number, speed = 1): WallLayer {
  const reynolds = (speed * length) / viscosity;
  return {
    thickness: 0.37 * length * reynolds ** (-1 / 5),
    frictionSpeed: speed * Math.sqrt(0.0135 * reynolds ** (-1 / 7)),
  };
}

/** While the case leaves it open, that of an immersed body. */
export function wallTreatment({ enrichment, wallFunction = true }: Case['method']): WallTreatment {
  if (enrichment === 'wall-law') return 'wall-law';
  return wallFunction ? 'wall-function' : 'resolved';
}

/** The most y+ across a wall cell that a treatment bears, under a layer so many wall units thick. */
export function mostYPlus(treatment: WallTreatment, order: number, layerUnits: number): number {
  const resolved = RESOLVED_Y_PLUS * order;
  if (treatment === 'resolved') return resolved;
  return Math.max(
    resolved,
    treatment === 'wall-law' ? ENRICHED_Y_PLUS : LAYER_SHARE.most * layerUnits,
  );
}

/** The wall cell of degree 3 on a body of this size, in a stream of unit speed. */
export function turbulentWallSize({ method }: Case, size: number, viscosity: number): number {
  const { thickness, frictionSpeed } = plateLayer(size, viscosity);
  const unit = viscosity / frictionSpeed;
  const bearable = unit * mostYPlus(wallTreatment(method), 3, thickness / unit);
  return Math.min(bearable, LAYER_SHARE.usual * thickness);
}
