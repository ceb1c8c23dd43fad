import { exclusionsOf } from '../../solver/case/equation-keys.ts';
import {
  hasKey,
  keyOf,
  readField,
  valueAt,
  writeField,
  type FieldValue,
  type KeyPath,
} from './case-document.ts';
import { conditionAt, conditionPaths } from './forms/state-fields.ts';
import { tidy } from './forms/vector.ts';
import type { Sheet } from './sheet.ts';

export const TURBULENT = 'rans-sa';

/** An edit that other equations need. */
interface Change {
  path: KeyPath;
  /** With none, the key goes. */
  value?: FieldValue;
}

/** A rarefied case keeps its viscosity and the temperatures of its walls. */
function continuumChanges({ derived }: Sheet, text: string): Change[] {
  const reynolds = hasKey(text, ['flow', 'knudsen']) && derived?.reynolds;
  const walls = conditionPaths(text)
    .filter((path) => conditionAt(text, path) === 'langmuir')
    .map((path) => ({
      path: readField(text, path) === null ? [...path, 'type'] : path,
      value: 'isothermal',
    }));
  return reynolds ? [{ path: ['flow', 'reynolds'], value: tidy(reynolds, 4) }, ...walls] : walls;
}

function changesFor(sheet: Sheet, text: string, equations: FieldValue): Change[] {
  const refused = exclusionsOf(equations, (path) => valueAt(text, path));
  return [
    ...(equations === TURBULENT ? continuumChanges(sheet, text) : []),
    ...refused.map(({ key }) => ({ path: key.split('.') })),
  ];
}

/** A case with other equations, and without the settings that they refuse. */
export const withModel = (sheet: Sheet, text: string, equations: FieldValue): string =>
  changesFor(sheet, text, equations).reduce(
    (now, { path, value }) => writeField(now, path, value),
    writeField(text, ['equations'], equations),
  );

const listed = (words: string[]): string => new Intl.ListFormat('en-GB').format(words);

/** What else that changes, in words. */
export function sideEffects(sheet: Sheet, equations: FieldValue): string | undefined {
  const changes = changesFor(sheet, sheet.text, equations);
  const removed = changes.flatMap(({ path, value }) => (value === undefined ? keyOf(path) : []));
  const effects = [
    ...changes.flatMap(({ path, value }) => (value ? `sets ${keyOf(path)} to ${value}` : [])),
    ...(removed.length > 0 ? [`removes ${listed(removed)}`] : []),
  ];
  return effects.length > 0 ? `It also ${listed(effects)}.` : undefined;
}
