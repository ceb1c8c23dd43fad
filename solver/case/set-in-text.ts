import { isDeepStrictEqual } from 'node:util';
import { parseDocument, stringify, type Document } from 'yaml';
import { pathOf } from './messages.ts';
import { applyOverride } from './override.ts';

const LAYOUT = { lineWidth: 0 };

/** Says whether the document has taken the value. It cannot through an alias or an empty section. */
function setInPlace(document: Document, key: string, value: unknown): boolean {
  try {
    if (value === null) document.deleteIn(pathOf(key));
    else document.setIn(pathOf(key), document.createNode(value, { flow: true }));
    return true;
  } catch {
    return false;
  }
}

/** What `--set` would make of a case file, with its comments where they can stay. */
export function setInText(text: string, changes: readonly [string, unknown][]): string {
  if (changes.length === 0) return text;
  const document = parseDocument(text, { merge: true });
  const data: unknown = document.toJS();
  for (const [key, value] of changes) applyOverride(data, `${key}=${JSON.stringify(value)}`);
  const isKept =
    document.errors.length === 0 &&
    changes.every(([key, value]) => setInPlace(document, key, value)) &&
    isDeepStrictEqual(document.toJS(), data);
  return isKept ? document.toString(LAYOUT) : stringify(data, LAYOUT);
}
