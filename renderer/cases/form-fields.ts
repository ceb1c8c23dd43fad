import type { FieldValue, KeyPath } from './case-document.ts';

export interface FormField {
  label: string;
  path: KeyPath;
  kind: 'number' | 'text';
  /** What an empty field means. */
  placeholder: string;
  unit?: string;
}

export const formFields: FormField[] = [
  { label: 'Name', path: ['name'], kind: 'text', placeholder: 'Untitled case' },
  { label: 'Mach number', path: ['flow', 'mach'], kind: 'number', placeholder: 'not set' },
  { label: 'Reynolds number', path: ['flow', 'reynolds'], kind: 'number', placeholder: 'not set' },
  { label: 'Incidence', path: ['flow', 'alpha'], kind: 'number', placeholder: '0', unit: '°' },
];

/** What is no number goes into the case as typed, for the solver to say what it allows. */
export function interpret({ kind }: FormField, typed: string): FieldValue {
  if (typed.trim() === '') return undefined;
  return kind === 'number' && Number.isFinite(Number(typed)) ? Number(typed) : typed;
}
