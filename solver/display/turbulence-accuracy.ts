import type { WallTreatment } from '../io/summary.ts';

export const WALL_TREATMENTS: Record<WallTreatment, string> = {
  'wall-function': 'Wall function',
  'wall-law': 'Wall-law enrichment',
  resolved: 'Resolved wall',
};

/** What was measured of each. The figures are those of `docs/turbulence.md`. */
const MEASURED: Record<WallTreatment, string> = {
  'wall-function':
    'On a 2D airfoil, lift was measured within 2 % and drag within 4 % of the model’s reference values. 3D cells are coarser.',
  'wall-law':
    'Bulk speed in a channel and friction on a flat plate were measured within 1 % of the model’s reference values.',
  resolved: 'Channel and flat plate were measured within 0.5 %.',
};

const MODEL_SCOPE =
  'The model is fully turbulent, with no transition, and is less sure in separated flow.';

const OF_EACH = Object.entries(WALL_TREATMENTS)
  .map(([treatment, label]) => `${label}: ${MEASURED[treatment as WallTreatment]}`)
  .join(' ');

/** How far a turbulent run can be trusted. While its treatment is open, with each of them. */
export const turbulenceAccuracy = (treatment?: WallTreatment): string =>
  `${treatment ? MEASURED[treatment] : OF_EACH} ${MODEL_SCOPE}`;
