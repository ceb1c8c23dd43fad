import type { WallTreatment } from '../io/summary.ts';

export const WALL_TREATMENTS: Record<WallTreatment, string> = {
  'wall-function': 'Wall function',
  'wall-law': 'Wall-law enrichment',
  resolved: 'Resolved wall',
};

/** What was measured of each. The figures are those of `docs/turbulence.md`. */
const MEASURED: Record<WallTreatment, string> = {
  'wall-function': 'The layer next to the wall is modelled, so drag is less sure than lift.',
  'wall-law': 'The cells on the wall have the law of the wall in their basis.',
  resolved: 'The mesh resolves the layer down to the wall.',
};

const MODEL_SCOPE =
  'The model is fully turbulent, with no transition, and is less sure in separated flow.';

const OF_EACH = Object.entries(WALL_TREATMENTS)
  .map(([treatment, label]) => `${label}: ${MEASURED[treatment as WallTreatment]}`)
  .join(' ');

/** How far a turbulent run can be trusted. While its treatment is open, with each of them. */
export const turbulenceAccuracy = (treatment?: WallTreatment): string =>
  `${treatment ? MEASURED[treatment] : OF_EACH} ${MODEL_SCOPE}`;
