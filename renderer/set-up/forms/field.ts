import type { Fact } from '../../../solver/display/fact.ts';
import { readField, valueAt, writeField, type FieldValue, type KeyPath } from '../case-document.ts';

export interface FormField {
  label: string;
  path: KeyPath;
  /** `numbers` is one, or several with commas between them. A `switch` shows all its choices at once. */
  kind:
    'number' | 'numbers' | 'text' | 'formula' | 'points' | 'file' | 'choice' | 'switch' | 'vector';
  /** Labels by value. */
  choices?: Record<string, string>;
  /** Those of a vector. */
  parts?: FormField[];
  /** What an empty field means. Where it is not given here, the solver's own default is shown. */
  fallback?: unknown;
  /** In words, for where neither is known. */
  placeholder?: string;
  unit?: string;
  hint?: string;
  /** Whether its key stays when it is emptied. */
  isRequired?: boolean;
  /** False hides it, unless the case has a value for it. */
  applies?: boolean;
  /** Whether it shows something else than the value at its path. */
  isDerived?: boolean;
  read?(text: string): string | null;
  write?(text: string, value: FieldValue): string;
}

export interface FormAction {
  label: string;
  apply(text: string): string;
}

export interface FormGroup {
  title: string;
  /** For experts, until it is asked for or has an error. */
  isFolded?: boolean;
  note?: string;
  facts?: Fact[];
  cautions?: string[];
  /** The bodies that its quarter-turn buttons turn. */
  turns?: number[];
  fields?: FormField[];
  groups?: FormGroup[];
  additions?: FormAction[];
  /** The entry of a list that it stands for, where that may be removed. */
  removable?: KeyPath;
}

export type FieldOptions = Partial<FormField>;

const maker =
  (kind: FormField['kind']) =>
  (label: string, path: KeyPath, options: FieldOptions = {}): FormField => ({
    label,
    path,
    kind,
    ...options,
  });

export const numberField = maker('number');
export const textField = maker('text');
export const formulaField = maker('formula');

export const choiceField = (
  label: string,
  path: KeyPath,
  choices: Record<string, string>,
  options: FieldOptions = {},
): FormField => maker('choice')(label, path, { choices, ...options });

const pointOf = (line: string): FieldValue[] =>
  line
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((word) => (Number.isFinite(Number(word)) ? Number(word) : word));

/** What is no number goes into the case as typed, for the solver to say what it allows. */
export function interpret({ kind }: FormField, typed: string): FieldValue {
  if (typed.trim() === '') return undefined;
  if (kind === 'text' || kind === 'file') return typed;
  if (kind === 'points')
    return typed
      .split('\n')
      .map(pointOf)
      .filter((point) => point.length > 0);
  if (typed === 'true' || typed === 'false') return typed === 'true';
  const parts = kind === 'numbers' ? typed.split(/[\s,]+/).filter(Boolean) : [typed];
  const numbers = parts.map((part) => Number(part.replace('\u2212', '-')));
  if (numbers.length === 0 || !numbers.every(Number.isFinite)) return typed;
  return numbers.length === 1 ? numbers[0] : numbers;
}

/** Null where the text has no place for it. */
export function shownIn(text: string, field: FormField): string | null {
  if (field.read) return field.read(text);
  if (field.kind !== 'points') return readField(text, field.path, field.kind === 'numbers');
  const points = valueAt(text, field.path);
  return Array.isArray(points) ? points.map((point) => [point].flat().join(', ')).join('\n') : null;
}

export function typeInto(text: string, field: FormField, typed: string): string {
  const value = interpret(field, typed);
  return field.write?.(text, value) ?? writeField(text, field.path, value);
}

export function* groupsWithin(groups: readonly FormGroup[]): Generator<FormGroup> {
  for (const group of groups) {
    yield group;
    yield* groupsWithin(group.groups ?? []);
  }
}

export const fieldsWithin = (groups: readonly FormGroup[]): FormField[] =>
  [...groupsWithin(groups)].flatMap(({ fields = [] }) => fields);
