import type { Summary } from '../io/summary.ts';
import { csvText, type Cell } from './csv.ts';
import { formatCount, formatNumber, formatReference } from './format.ts';
import { valueText, type Sweep, type SweepValue } from './sweep.ts';

interface Outcomes {
  points: { summary?: Summary }[];
}

export interface Quantity {
  /** As in `summary.json`, and in the CSV. */
  name: string;
  label: string;
  of(summary: Summary): number | undefined;
  /** Whether it is left to the CSV, where a table must be narrow. */
  isDetail?: boolean;
  isCount?: boolean;
}

/** Relative to the drag: the lift of a symmetric body is round-off, or the mesh's doing. */
const NEGLIGIBLE = 1e-4;
/** Likewise: the most that a mean lift may be, and pass for zero by its uncertainty. */
const MOST_DOUBT = 0.01;
/** An inviscid drag is no measure, being all but zero itself. */
const LEAST_DRAG = 0.01;

const force = (
  name: Exclude<keyof NonNullable<Summary['forces']>, 'bodies'>,
  label: string,
): Quantity => ({
  name,
  label,
  of: ({ forces }) => forces?.[name],
});

/** A force across the stream, or a moment, with a zero that reads as zero. */
function beside(name: 'cl' | 'cm', { forces, uncertainty }: Summary): number | undefined {
  if (!forces) return undefined;
  const drag = Math.max(Math.abs(forces.cd), LEAST_DRAG);
  const doubt = name === 'cl' ? Math.min(uncertainty?.cl ?? 0, MOST_DOUBT * drag) : 0;
  return Math.abs(forces[name]) < Math.max(NEGLIGIBLE * drag, doubt) ? 0 : forces[name];
}

export const quantities = {
  cd: force('cd', 'Cd'),
  cl: { name: 'cl', label: 'Cl', of: (summary) => beside('cl', summary) },
  cm: { name: 'cm', label: 'Cm', of: (summary) => beside('cm', summary) },
  liftOverDrag: {
    name: 'liftOverDrag',
    label: 'L/D',
    of: (summary) => summary.forces && (beside('cl', summary) ?? 0) / summary.forces.cd,
  },
  cdPressure: force('cdPressure', 'Cd, pressure'),
  cdFriction: force('cdFriction', 'Cd, friction'),
  cdError: { name: 'cdError', label: 'Error of Cd', of: ({ error }) => error?.cd },
  drag: force('drag', 'Drag, N'),
  lift: force('lift', 'Lift, N'),
  strouhal: { name: 'strouhal', label: 'St', of: ({ strouhal }) => strouhal },
  stanton: { name: 'stanton', label: 'Stanton', of: ({ heat }) => heat?.stanton },
  heat: { name: 'heat', label: 'Heat', of: ({ heat }) => heat?.total, isDetail: true },
  peakHeatFlux: {
    name: 'peakHeatFlux',
    label: 'Peak heat flux',
    of: ({ heat }) => heat?.peakFlux,
    isDetail: true,
  },
  clRms: { name: 'clRms', label: 'Cl, r.m.s.', of: ({ clRms }) => clRms, isDetail: true },
  wakeLength: {
    name: 'wakeLength',
    label: 'Wake length',
    of: ({ wakeLength }) => wakeLength,
    isDetail: true,
  },
  entropyError: {
    name: 'entropyError',
    label: 'Entropy error',
    of: ({ entropyError }) => entropyError,
    isDetail: true,
  },
  maxTotalPressureLoss: {
    name: 'maxTotalPressureLoss',
    label: 'Peak total pressure loss',
    of: ({ maxTotalPressureLoss }) => maxTotalPressureLoss,
    isDetail: true,
  },
  l2Error: { name: 'l2Error', label: 'L2 error', of: ({ scalar }) => scalar?.l2Error },
  wallFlux: { name: 'wallFlux', label: 'Wall flux', of: ({ scalar }) => scalar?.wallFlux },
  mean: { name: 'mean', label: 'Mean', of: ({ scalar }) => scalar?.mean },
  min: { name: 'min', label: 'Least', of: ({ scalar }) => scalar?.min },
  max: { name: 'max', label: 'Greatest', of: ({ scalar }) => scalar?.max },
  referenceLength: {
    name: 'referenceLength',
    label: 'Ref. length',
    of: ({ forces, reference }) => forces && reference.length,
    isDetail: true,
  },
  referenceArea: {
    name: 'referenceArea',
    label: 'Ref. area',
    of: ({ forces, reference }) => forces && reference.area,
    isDetail: true,
  },
  elements: { name: 'elements', label: 'Elements', of: ({ mesh }) => mesh.elements, isCount: true },
  steps: { name: 'steps', label: 'Steps', of: ({ steps }) => steps, isCount: true },
  seconds: { name: 'seconds', label: 'Seconds', of: ({ seconds }) => seconds, isDetail: true },
} satisfies Record<string, Quantity>;

/** JSON turns the non-numbers of a diverged run into null. */
export function figureOf({ of }: Quantity, summary?: Summary): number | undefined {
  const value = summary && of(summary);
  return Number.isFinite(value) ? value : undefined;
}

export function figureText(quantity: Quantity, summary?: Summary, digits = 4): string {
  const value = figureOf(quantity, summary);
  if (value === undefined) return '';
  return quantity.isCount || value === 0 ? formatCount(value) : formatNumber(value, digits);
}

/** Those that some point has. */
const quantitiesOf = ({ points }: Outcomes): Quantity[] =>
  Object.values<Quantity>(quantities).filter((quantity) =>
    points.some(({ summary }) => figureOf(quantity, summary) !== undefined),
  );

/** Without those that only repeat that there is no lift, or no friction. */
export function notableQuantities({ points }: Outcomes): Quantity[] {
  const isZero = (quantity: Quantity): boolean =>
    points.every(({ summary }) => !figureOf(quantity, summary));
  const { cl, cm, liftOverDrag, lift, cdPressure, cdFriction } = quantities;
  const idle: Quantity[] = [
    ...(isZero(cl) ? [liftOverDrag, lift] : []),
    ...(isZero(cm) ? [cm] : []),
    ...(isZero(cdFriction) ? [cdPressure, cdFriction] : []),
  ];
  return quantitiesOf({ points }).filter((quantity) => !idle.includes(quantity));
}

/** The different sizes that the points' coefficients are on, in words. */
function referencesOf({ points }: Sweep): string[] {
  const texts = points.flatMap(({ summary }) =>
    summary?.forces ? formatReference(summary.reference, summary.flow?.speed !== undefined) : [],
  );
  return [...new Set(texts)];
}

/** The columns of a table that is read on a screen. It has the reference only where that changes. */
export function shownQuantities(sweep: Sweep): Quantity[] {
  const { referenceLength, referenceArea, entropyError, cd } = quantities;
  const present = notableQuantities(sweep);
  const wanted: Quantity[] = [
    ...(referencesOf(sweep).length > 1 ? [referenceLength, referenceArea] : []),
    ...(present.includes(cd) ? [] : [entropyError]),
  ];
  return present.filter((quantity) => !quantity.isDetail || wanted.includes(quantity));
}

export function referenceNote(sweep: Sweep): string | undefined {
  const [first, ...others] = referencesOf(sweep);
  if (others.length === 0) return first && `Coefficients are on the reference ${first}.`;
  return 'The reference length or area differs between the points, and each has its coefficients and Reynolds number on its own. Give reference.length and reference.area to hold them fixed.';
}

const cellOf = (value: SweepValue): Cell => (typeof value === 'number' ? value : valueText(value));

/** `runs` names the run of each point. Lift and moment are as computed, however small. */
export function sweepCsv(sweep: Sweep, runs: readonly Cell[]): string {
  const exact = [force('cl', 'Cl'), force('cm', 'Cm')];
  const columns = quantitiesOf(sweep).map(
    (each) => exact.find(({ name }) => name === each.name) ?? each,
  );
  return csvText([
    [
      ...sweep.variations.map(({ key }) => key),
      'status',
      ...columns.map(({ name }) => name),
      'run',
    ],
    ...sweep.points.map(({ values, status, summary }, i) => [
      ...values.map(cellOf),
      status,
      ...columns.map((quantity) => figureOf(quantity, summary)),
      runs[i],
    ]),
  ]);
}
