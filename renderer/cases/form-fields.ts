import { readField, type FieldValue, type KeyPath } from './case-document.ts';

export interface FormField {
  label: string;
  path: KeyPath;
  /** A list is a choice among its entries. */
  kind: 'number' | 'text' | string[];
  /** What an empty field means. */
  placeholder: string;
  unit?: string;
  /** Whether it belongs to a stream given by its Mach number, or to one given in SI. */
  stream?: 'ratios' | 'si';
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

const formFields: FormField[] = [
  { label: 'Name', path: ['name'], kind: 'text', placeholder: 'Untitled case' },
  ofFlow('Mach number', 'mach', 'not set', { stream: 'ratios' }),
  ofFlow('Reynolds number', 'reynolds', 'not set', { stream: 'ratios' }),
  ofFlow('Speed', 'speed', 'not set', { unit: 'm/s' }),
  ofFlow('Altitude', 'altitude', '0', { unit: 'm', stream: 'si' }),
  ofFlow('Pressure', 'pressure', 'standard', { unit: 'Pa', stream: 'si' }),
  ofFlow('Temperature', 'temperature', 'standard', { unit: 'K', stream: 'si' }),
  ofFlow('Incidence', 'alpha', '0', { unit: '°' }),
  { label: 'Flow', path: ['solve', 'mode'], kind: ['steady', 'unsteady'], placeholder: 'default' },
  {
    label: 'Resolution',
    path: ['mesh', 'resolution'],
    kind: ['coarse', 'medium', 'fine'],
    placeholder: 'default',
  },
];

/** Those of the way that the case gives its stream, and any others that it has a value for. */
export function fieldsOf(text: string): FormField[] {
  const stream = readField(text, ['flow', 'speed']) ? 'si' : 'ratios';
  return formFields.filter(
    (field) => (field.stream ?? stream) === stream || readField(text, field.path),
  );
}

/** What is no number goes into the case as typed, for the solver to say what it allows. */
export function interpret({ kind }: FormField, typed: string): FieldValue {
  if (typed.trim() === '') return undefined;
  return kind === 'number' && Number.isFinite(Number(typed)) ? Number(typed) : typed;
}
