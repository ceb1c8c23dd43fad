import { bodyName } from '../bodies/shapes.ts';
import { hasKey, keyOf, readField } from './case-document.ts';
import { groupsWithin, type FormField } from './forms/field.ts';
import { formOf, nodesOf } from './nodes.ts';
import { sheetOf } from './sheet.ts';

export interface NumericField {
  /** As `--set` takes it. */
  key: string;
  label: string;
  unit?: string;
}

/** `--set` reaches an entry only of a list that is written, and a key only of what is not a word. */
function isSettable(text: string, { kind, path, isDerived }: FormField): boolean {
  if (readField(text, path) === null || isDerived) return false;
  if (kind === 'formula')
    return hasKey(text, path) && Number.isFinite(Number(readField(text, path)));
  const isNumeric = kind === 'number' || kind === 'numbers' || keyOf(path) === 'method.order';
  return isNumeric && (typeof path.at(-1) === 'string' || hasKey(text, path));
}

/** The numbers of a case that a sweep can vary, those of its stream first. */
export function numericFields(text: string): NumericField[] {
  const sheet = sheetOf(text);
  const nodes = nodesOf(sheet).sort((a, b) => +(b.subject === 'flow') - +(a.subject === 'flow'));
  return nodes.flatMap((node) =>
    [...groupsWithin(formOf(sheet, node))].flatMap(({ title, fields = [] }) => {
      const isPart = /^(Part|Place|Outline|Region|Values on|Initial)/.test(title);
      const owners = [
        node.subject === 'bodies' && bodyName(text, node.body),
        title === 'Extent'
          ? 'domain'
          : isPart && title.toLowerCase().replace(/^(place|values) /, ''),
      ].filter(Boolean);
      return fields
        .flatMap((field) => field.parts ?? field)
        .filter((field) => isSettable(text, field))
        .map(({ path, label, unit }) => ({
          key: keyOf(path),
          label: [label, ...owners].join(', '),
          unit,
        }));
    }),
  );
}
