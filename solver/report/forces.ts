import type { Case } from '../case/defaults.ts';
import { formatWithin, marginText } from '../display/error-bars.ts';
import type { Fact } from '../display/fact.ts';
import { formatNumber } from '../display/format.ts';
import type { Forces, Summary } from '../io/summary.ts';
import { factsOf, isPlanar } from './facts.ts';
import { isInSi } from './verdict.ts';

/** Relative to the drag: less than the last digit shown of it. */
const NEGLIGIBLE = 1e-4;
/** Below this lift coefficient, a ratio to the drag tells nothing. */
const NOTABLE_LIFT = 0.02;

export interface ForceColumn {
  heading: string;
  text(forces: Forces): string;
}

/** A symmetric body's lift is round-off, and reads better as the zero that it is. */
function forceText(forces: Forces, key: keyof Forces, coefficient: keyof Forces = key): string {
  const isNothing = Math.abs(forces[coefficient] ?? 0) <= NEGLIGIBLE * Math.abs(forces.cd);
  return isNothing ? '0' : formatNumber(forces[key]);
}

export function forceColumns(input: Case, summary: Summary): ForceColumn[] {
  const span = isPlanar(input) ? '/m' : '';
  const column = (heading: string, key: keyof Forces, coefficient = key): ForceColumn => ({
    heading,
    text: (forces) => forceText(forces, key, coefficient),
  });
  const parts = [column('Cd, pressure', 'cdPressure'), column('Cd, friction', 'cdFriction')];
  const inNewtons = [
    column(`Drag, N${span}`, 'drag', 'cd'),
    column(`Lift, N${span}`, 'lift', 'cl'),
    column(`Moment, N m${span}`, 'moment', 'cm'),
  ];
  return [
    column('Cd', 'cd'),
    ...(input.equations === 'euler' ? [] : parts),
    column('Cl', 'cl'),
    column('Cm', 'cm'),
    ...(isInSi(summary) ? inNewtons : []),
  ];
}

/** The few numbers that a reader came for. */
export function headlines(input: Case, summary: Summary): (Fact & { detail?: string })[] {
  const { forces, error, strouhal } = summary;
  const margins = summary.uncertainty ?? error;
  if (!forces) return [];
  const span = isPlanar(input) ? '/m' : '';
  const detail = (key: 'drag' | 'lift' | 'moment', of: keyof Forces, margin?: number): string =>
    [
      margin && marginText(margin),
      key in forces && `${forceText(forces, key, of)} N${key === 'moment' ? ' m' : ''}${span}`,
    ]
      .filter(Boolean)
      .join(' · ');
  const hasRatio = Math.abs(forces.cl) > NOTABLE_LIFT && input.equations !== 'euler';
  return [
    {
      label: 'Drag coefficient',
      value: error ? formatWithin(forces.cd, error.cd) : forceText(forces, 'cd'),
      detail: detail('drag', 'cd', margins?.cd),
    },
    {
      label: 'Lift coefficient',
      value: forceText(forces, 'cl'),
      detail: detail('lift', 'cl', margins?.cl),
    },
    {
      label: 'Moment coefficient',
      value: forceText(forces, 'cm'),
      detail: detail('moment', 'cm', error?.cm),
    },
    ...factsOf([
      ['Lift over drag', hasRatio && formatNumber(forces.cl / forces.cd)],
      ['Strouhal number', strouhal && formatNumber(strouhal)],
    ]),
  ];
}
