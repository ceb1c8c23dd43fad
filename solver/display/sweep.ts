import type { Summary } from '../io/summary.ts';

/** Whatever YAML can say. Null removes the key. */
export type SweepValue = number | string | boolean | object | null;

/** A key of the case, and the values that it takes in turn. */
export interface Variation {
  key: string;
  /** What the window calls it. */
  name?: string;
  values: SweepValue[];
}

/** A point of a sweep, as far as it has come. */
export interface SweepPoint {
  /** One for each variation. */
  values: SweepValue[];
  status: string;
  summary?: Summary;
}

export interface Sweep {
  variations: Variation[];
  points: SweepPoint[];
}

const PARAMETERS: Record<string, { name: string; symbol: string; unit?: string }> = {
  'flow.alpha': { name: 'Incidence', symbol: 'α', unit: '°' },
  'flow.beta': { name: 'Sideslip', symbol: 'β', unit: '°' },
  'flow.mach': { name: 'Mach number', symbol: 'Ma' },
  'flow.reynolds': { name: 'Reynolds number', symbol: 'Re' },
  'flow.knudsen': { name: 'Knudsen number', symbol: 'Kn' },
  'flow.speed': { name: 'Speed', symbol: 'U', unit: ' m/s' },
  'flow.altitude': { name: 'Altitude', symbol: 'h', unit: ' m' },
  'scalar.diffusivity': { name: 'Diffusivity', symbol: 'κ' },
  'mesh.resolution': { name: 'Resolution', symbol: 'mesh' },
  'method.order': { name: 'Polynomial degree', symbol: 'degree' },
};

type Parameter = Pick<Variation, 'key' | 'name'>;

export const parameterName = ({ key, name }: Parameter): string =>
  PARAMETERS[key]?.name ?? name ?? key;

/** For an axis or a column. */
export function parameterLabel(parameter: Parameter): string {
  const unit = PARAMETERS[parameter.key]?.unit?.trim();
  return parameterName(parameter) + (unit ? `, ${unit}` : '');
}

export const valueText = (value: SweepValue): string =>
  typeof value === 'string' ? value : JSON.stringify(value);

/** For the window: with a true minus sign, and with its unit if its key is given. */
export function shownValue(value: SweepValue, key = ''): string {
  if (typeof value !== 'number') return valueText(value);
  return String(value).replaceAll('-', '\u2212') + (PARAMETERS[key]?.unit ?? '');
}

/** Such as `α 4° · Re 500`. */
export function pointText(variations: readonly Variation[], values: readonly SweepValue[]): string {
  return variations
    .map(
      ({ key, name }, k) =>
        `${PARAMETERS[key]?.symbol ?? name ?? key.split('.').at(-1)} ${shownValue(values[k], key)}`,
    )
    .join(' · ');
}

/** Every combination of values. Those of the last variation change fastest. */
export function combinations(variations: readonly Variation[]): SweepValue[][] {
  return variations.reduce<SweepValue[][]>(
    (earlier, { values }) => earlier.flatMap((head) => values.map((value) => [...head, value])),
    [[]],
  );
}

/** Whether a run came to the answer that it was asked for. */
export const isSound = (status?: string): boolean =>
  status === 'converged' || status === 'finished';

/** Whether it was given every chance, and did not. */
export const hasFailed = (status?: string): boolean =>
  status === 'diverged' || status === 'not-converged' || status === 'failed';
