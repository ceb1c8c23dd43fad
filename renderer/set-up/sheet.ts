import type { Survey } from '../../electron/backend/set-up/surveyor.ts';
import type { BodyReport } from '../../solver/index.ts';
import type { StreamFacts } from '../../solver/run/stream-facts.ts';
import { countAt, hasKey, keysAt, readField, type KeyPath } from './case-document.ts';

/** How a case gives its stream: by Mach and Reynolds number, by its speed in SI, or not at all. */
export type StreamKind = 'ratios' | 'si' | 'none';
type Quantity =
  'time' | 'density' | 'velocity' | 'pressure' | 'temperature' | 'viscosity' | 'force';

/** What the backend has found, which may lag behind the text. */
export interface Findings {
  dimension?: number;
  survey?: Survey;
  derived?: StreamFacts;
  bodies?: BodyReport[];
  /** Whether the case has an error, so that what was found is of an earlier text. */
  isOvertaken?: boolean;
}

/** A case as it is typed, with all that its forms depend on. */
export interface Sheet extends Findings {
  text: string;
  dimension: number;
  isAxisymmetric: boolean;
  /** Whether its equations are advection-diffusion. */
  isScalar: boolean;
  /** Whether they are rans-sa. */
  isTurbulent: boolean;
  stream: StreamKind;
  units: Partial<Record<Quantity, string>>;
}

const UNITS: Record<StreamKind, Sheet['units']> = {
  si: {
    time: 's',
    density: 'kg/m³',
    velocity: 'm/s',
    pressure: 'Pa',
    temperature: 'K',
    viscosity: 'Pa s',
    force: 'N/m³',
  },
  ratios: {
    time: 'm/U∞',
    density: 'ρ∞',
    velocity: 'U∞',
    pressure: 'p∞',
    temperature: 'T∞',
    viscosity: 'ρ∞U∞ m',
    force: 'ρ∞U∞²/m',
  },
  none: {},
};

/** As far as the text tells. A file's name stands in until its content is known. */
function shapeDimension(text: string, path: KeyPath, known?: number): number | undefined {
  const keys = keysAt(text, path);
  const among = (names: string): string | undefined =>
    names.split(' ').find((name) => keys.includes(name));
  if (among('sphere revolve extrude')) return 3;
  if (among('circle polygon naca section')) return 2;
  const [boxed, combined] = [among('box implicit'), among('union intersect subtract')];
  if (boxed) return countAt(text, [...path, boxed, 'min']) === 3 ? 3 : 2;
  if (combined) return shapeDimension(text, [...path, combined, 0], known);
  const file = readField(text, [...path, 'file']);
  return file ? (known ?? (/\.(stl|obj|ply|ste?p|ige?s)$/i.test(file) ? 3 : 2)) : undefined;
}

function dimensionOf(text: string, { dimension, survey }: Findings): number {
  const written = readField(text, ['dimension']) ?? '';
  if (/^[123]$/.test(written)) return Number(written);
  if (written === 'axisymmetric') return 2;
  const ofMesh = hasKey(text, ['mesh', 'file']) ? survey?.settings.dimension : undefined;
  const ofDomain = Math.min(countAt(text, ['domain', 'min']), 3);
  return shapeDimension(text, ['bodies', 0], dimension) ?? ofMesh ?? (ofDomain || 2);
}

/** Whether anything in a case settles its dimension. */
export const hasDimension = (text: string): boolean =>
  [['bodies', 0], ['dimension'], ['domain', 'min'], ['mesh', 'file']].some((path) =>
    hasKey(text, path),
  );

export function sheetOf(text: string, findings: Findings = {}): Sheet {
  const flow = keysAt(text, ['flow']);
  const stream = flow.includes('speed') ? 'si' : flow.length > 0 ? 'ratios' : 'none';
  const equations = readField(text, ['equations']);
  return {
    ...findings,
    text,
    dimension: dimensionOf(text, findings),
    isAxisymmetric: readField(text, ['dimension']) === 'axisymmetric',
    isScalar: equations ? equations === 'advection-diffusion' : hasKey(text, ['scalar']),
    isTurbulent: equations === 'rans-sa',
    stream,
    units: { ...UNITS[stream], ...(flow.includes('temperature') && { temperature: 'K' }) },
  };
}

export const isSteadyIn = ({ text, survey }: Sheet): boolean =>
  (readField(text, ['solve', 'mode']) || survey?.settings.solve.mode) !== 'unsteady';
