import { isDeepStrictEqual } from 'node:util';
import { isMap, parseDocument } from 'yaml';

/** By their keys, as `solve.cfl` or `mesh.refine.0.size`. Undefined removes one. */
export type Settings = Record<string, unknown>;

export function withSettings(text: string, settings: Settings): string {
  const document = parseDocument(text);
  for (const [key, value] of Object.entries(settings)) {
    const path = key.split('.');
    const made = typeof value === 'object' ? document.createNode(value, { flow: true }) : value;
    // A section may be empty, or an alias of another.
    if (path.length > 1 && !isMap(document.get(path[0]))) {
      if (value === undefined) continue;
      const section = (document.toJS() as Settings)[path[0]] ?? {};
      document.set(path[0], document.createNode(section, { flow: true }));
    }
    if (value === undefined) document.deleteIn(path);
    else document.setIn(path, made);
    const section = document.get(path[0]);
    if (isMap(section) && section.items.length === 0) document.delete(path[0]);
  }
  return document.toString({ lineWidth: 0 });
}

/** The solver reads its case from the project's folder, so the path holds wherever that is moved. */
export const startingFrom = (text: string, runId: number): string =>
  withSettings(text, { initial: { from: `runs/${runId}` } });

/** A run's case without the run that it started from, and with any `initial` state of `caseText`. */
export function ownInputs(text: string, caseText = ''): string {
  const from = parseDocument(text).getIn(['initial', 'from']);
  if (typeof from !== 'string' || !/^runs\/\d+$/.test(from)) return text;
  const initial = parseDocument(caseText).get('initial');
  return withSettings(text, { initial: isMap(initial) ? initial.toJSON() : undefined });
}

/** Whether two texts differ only in their layout and comments. */
export function isSameCase(a: string, b: string): boolean {
  const documents = [a, b].map((text) => parseDocument(text));
  if (documents.some(({ errors }) => errors.length > 0)) return false;
  return isDeepStrictEqual(documents[0].toJS(), documents[1].toJS());
}
