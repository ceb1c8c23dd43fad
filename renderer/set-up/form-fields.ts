import { keysAt, readField, type FieldValue, type KeyPath } from './case-document.ts';

export interface FormField {
  label: string;
  path: KeyPath;
  /** A list is a choice among its entries. `numbers` is one, or several with commas between them. */
  kind: 'number' | 'numbers' | 'text' | string[];
  /** What an empty field means. */
  placeholder: string;
  unit?: string;
  /** Whether it belongs to a stream given by its Mach number, or to one given in SI. */
  stream?: 'ratios' | 'si';
  /** Whether its key stays when it is emptied. */
  isRequired?: boolean;
  /** For a field that is more than the value at its path. */
  read?(text: string): string | null;
  write?(text: string, value: FieldValue): string;
}

const ofFlow = (
  label: string,
  key: string,
  placeholder: string,
  more: Partial<FormField> = {},
): FormField => ({
  label,
  path: ['flow', key],
  kind: 'number',
  placeholder,
  ...more,
});

const choice = (label: string, path: KeyPath, kind: string[]): FormField => ({
  label,
  path,
  kind,
  placeholder: 'default',
});

const BOUNDARY_TYPES = ['farfield', 'inflow', 'outflow', 'symmetry', 'slip', 'adiabatic'];

const formFields: FormField[] = [
  { label: 'Name', path: ['name'], kind: 'text', placeholder: 'Untitled case' },
  ofFlow('Mach number', 'mach', 'not set', { stream: 'ratios' }),
  ofFlow('Reynolds number', 'reynolds', 'not set', { stream: 'ratios' }),
  ofFlow('Speed', 'speed', 'not set', { unit: 'm/s' }),
  ofFlow('Altitude', 'altitude', '0', { unit: 'm', stream: 'si' }),
  ofFlow('Pressure', 'pressure', 'standard', { unit: 'Pa', stream: 'si' }),
  ofFlow('Temperature', 'temperature', 'standard', { unit: 'K', stream: 'si' }),
  ofFlow('Incidence', 'alpha', '0', { unit: '°' }),
  choice('Flow', ['solve', 'mode'], ['steady', 'unsteady']),
  choice('Resolution', ['mesh', 'resolution'], ['coarse', 'medium', 'fine']),
];

/** Folded away until they are asked for. */
export const furtherFields: FormField[] = [
  choice('Dimension', ['dimension'], ['1', '2', '3', 'axisymmetric']),
  ofFlow('Sideslip', 'beta', '0', { unit: '°' }),
  choice('Domain shape', ['domain', 'shape'], ['box', 'round']),
  choice('Mesh type', ['mesh', 'type'], ['cartesian', 'unstructured']),
  choice('Stabilisation', ['method', 'stabilisation'], ['extension', 'scaling']),
  choice('Wall geometry', ['method', 'wallGeometry'], ['curved', 'straight']),
];

/** The radius of a first body that is round. */
function radiusFields(text: string): FormField[] {
  return keysAt(text, ['bodies', 0])
    .filter((shape) => shape === 'sphere' || shape === 'circle')
    .map((shape) => ({
      label: 'Radius',
      path: ['bodies', 0, shape, 'radius'],
      kind: 'number',
      placeholder: '',
      isRequired: true,
    }));
}

/**
 * Those of the way that the case gives its stream, and any others that it has a value for. A mesh
 * file takes the place of the resolution.
 */
export function fieldsOf(text: string): FormField[] {
  const stream = readField(text, ['flow', 'speed']) ? 'si' : 'ratios';
  const suits = ({ path, stream: own = stream }: FormField): boolean =>
    own === stream && !(path[0] === 'mesh' && readField(text, ['mesh', 'file']));
  const [name, ...rest] = formFields.filter((field) => suits(field) || readField(text, field.path));
  return [name, ...radiusFields(text), ...rest];
}

/** For a case with a mesh file: the boundaries that the mesh is known to have, and those of the case. */
export function boundaryFields(text: string, known: string[]): FormField[] {
  if (!readField(text, ['mesh', 'file'])) return [];
  return [...new Set([...known, ...keysAt(text, ['domain', 'boundaries'])])].map((name) => {
    const path = ['domain', 'boundaries', name];
    return choice(name, path, [...new Set([...BOUNDARY_TYPES, readField(text, path) || 'slip'])]);
  });
}

/** What is no number goes into the case as typed, for the solver to say what it allows. */
export function interpret({ kind }: FormField, typed: string): FieldValue {
  if (typed.trim() === '') return undefined;
  if (kind === 'text') return typed;
  if (typed === 'true' || typed === 'false') return typed === 'true';
  const parts = kind === 'numbers' ? typed.split(/[\s,]+/).filter(Boolean) : [typed];
  const numbers = parts.map(Number);
  if (numbers.length === 0 || !numbers.every(Number.isFinite)) return typed;
  return numbers.length === 1 ? numbers[0] : numbers;
}
