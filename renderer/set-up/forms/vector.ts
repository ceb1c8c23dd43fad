import { readField, valueAt, writeField, type FieldValue, type KeyPath } from '../case-document.ts';
import type { FieldOptions, FormField } from './field.ts';

export const zeros = (count: number): number[] => new Array<number>(count).fill(0);

/** One field for each entry of a list. Typing one fills the others with their defaults. */
export function componentsOf(list: FormField, count: number, kind: FormField['kind']): FormField[] {
  const { label, path, unit, isRequired, applies, placeholder } = list;
  const usual = Array.isArray(list.fallback) ? (list.fallback as FieldValue[]) : [];

  function write(text: string, k: number, value: FieldValue): string {
    const written = valueAt(text, path);
    if (value !== undefined && Array.isArray(written) && written.length === count)
      return writeField(text, [...path, k], value);
    const others = Array.isArray(written) ? written : [];
    const entries = zeros(count).map((_, i) => (i === k ? value : others[i]) ?? usual[i] ?? value);
    const isUsual = value === undefined && entries.every((entry, i) => entry === usual[i]);
    const whole = isUsual || entries.includes(undefined) ? undefined : entries;
    return list.write?.(text, whole) ?? writeField(text, path, whole);
  }

  return zeros(count).map((_, k) => ({
    ...{ kind, unit, isRequired, applies, placeholder },
    label: `${label} ${'xyz'[k]}`,
    path: [...path, k],
    fallback: usual[k],
    read: (text) => readField(text, [...path, k]) ?? (readField(text, path) === null ? null : ''),
    write: (text, value) => write(text, k, value),
  }));
}

export function vectorField(
  label: string,
  path: KeyPath,
  count: number,
  options: FieldOptions = {},
): FormField {
  const list: FormField = { label, path, kind: 'vector', unit: 'm', ...options };
  return { ...list, parts: componentsOf(list, count, 'number') };
}

/** The two corners of a box. */
export const cornerFields = (path: KeyPath, count: number, unit = 'm'): FormField[] => [
  vectorField('From', [...path, 'min'], count, { isRequired: true, unit }),
  vectorField('To', [...path, 'max'], count, { isRequired: true, unit }),
];

/** Without the digits that arithmetic adds. */
export const tidy = (value: number, digits = 9): number => Number(value.toPrecision(digits));
