import type { Case } from '../case/defaults.ts';
import type { WallTreatment } from '../io/summary.ts';

export const WALL_TREATMENTS: Record<WallTreatment, string> = {
  'wall-function': 'Wall function',
  'wall-law': 'Wall-law enrichment',
  resolved: 'Resolved wall',
};

/** What was measured of each. The figures are those of `docs/turbulence.md`. */
const MEASURED: Record<WallTreatment, string> = {
  'wall-function':
    'A wall function stands for the layer next to the wall, so drag is less sure than lift.',
  'wall-law': 'The cells on the wall have the law of the wall in their basis.',
  resolved: 'The mesh resolves the layer down to the wall.',
};

const MODEL_SCOPE =
  'The model is fully turbulent, with no transition, and is less sure in separated flow.';

/** That of a `rans-sa` case. Nothing while its defaults leave it open. */
export function wallTreatmentOf({
  enrichment,
  wallFunction,
}: Pick<Case['method'], 'enrichment' | 'wallFunction'>): WallTreatment | undefined {
  if (wallFunction) return 'wall-function';
  if (enrichment === 'wall-law') return 'wall-law';
  return enrichment === 'none' && wallFunction === false ? 'resolved' : undefined;
}

/** How far a turbulent run can be trusted. */
export const turbulenceAccuracy = (treatment?: WallTreatment): string =>
  treatment ? `${MEASURED[treatment]} ${MODEL_SCOPE}` : MODEL_SCOPE;
