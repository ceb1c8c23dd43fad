import { readField } from '../set-up/case-document.ts';
import { numericFields } from '../set-up/numeric-fields.ts';
import type { OpenCase } from '../stores/cases.ts';
import { presetsOf } from './presets.ts';

export interface ParameterChoice {
  key: string;
  name: string;
  unit?: string;
  /** To start from. */
  values: string;
}

const USUAL: Record<string, string> = { 'flow.beta': '0:12:4', 'method.order': '1, 2, 3' };

/** Round the value that the case gives, if it gives one. */
function valuesAbout(text: string, key: string): string {
  const path = key
    .split(/[.[\]]+/)
    .flatMap((part) => (/^\d+$/.test(part) ? Number(part) : part || []));
  const own = Number(readField(text, path));
  return own ? [0.8, 1, 1.2].map((share) => Number((share * own).toPrecision(6))).join(', ') : '';
}

/** The case's numbers, and its resolution. */
export function parameterChoices(item: OpenCase): ParameterChoice[] {
  const presets = presetsOf(item).flatMap(({ parameter }) => parameter ?? []);
  const resolution = presets.flatMap(({ key }) =>
    key === 'mesh.resolution' ? { key, label: 'Resolution', unit: '' } : [],
  );
  return [...numericFields(item.text), ...resolution].map(({ key, label, unit }) => ({
    key,
    name: label,
    unit,
    values:
      presets.find((preset) => preset.key === key)?.values ??
      USUAL[key] ??
      valuesAbout(item.text, key),
  }));
}
