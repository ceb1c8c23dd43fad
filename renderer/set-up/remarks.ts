import type { InputIssue } from '../../solver/index.ts';
import type { Doubt } from '../../solver/run/model-doubts.ts';
import { isWithin, keyOf } from './case-document.ts';
import { fieldsWithin, type FormField, type FormGroup } from './forms/field.ts';

/** An error or a doubt, and the field that shows it. */
export interface Remark extends Doubt {
  tone: 'bad' | 'caution';
  field?: FormField;
}

export const remarksOf = (issues: InputIssue[], doubts: Doubt[]): Remark[] => [
  ...issues.map((issue): Remark => ({ ...issue, tone: 'bad' })),
  ...doubts.map((doubt): Remark => ({ ...doubt, tone: 'caution' })),
];

/** The innermost field that holds a key. Failing that, the first entry of the list that it names. */
export function fieldOfKey(groups: FormGroup[], key: string): FormField | undefined {
  const fields = fieldsWithin(groups).filter(({ isDerived, choices }) => !(isDerived && choices));
  const entry = fields.find(({ path }) => keyOf(path) === `${key}[0]`);
  const holders = fields.filter(({ path }) => isWithin(key, keyOf(path)));
  return entry ?? holders.sort((a, b) => b.path.length - a.path.length).at(0);
}
