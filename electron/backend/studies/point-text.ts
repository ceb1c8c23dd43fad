import { isDeepStrictEqual } from 'node:util';
import { parseDocument, stringify, type Document } from 'yaml';
import { pathOf } from '../../../solver/case/messages.ts';
import { applyOverride } from '../../../solver/case/override.ts';
import type { SweepValue, Variation } from '../../../solver/display/sweep.ts';
import { settingsOf } from '../../../solver/run/sweep-values.ts';

const LAYOUT = { lineWidth: 0 };

/** Says whether the document has taken the value. It cannot through an alias or an empty section. */
function setInPlace(document: Document, key: string, value: SweepValue): boolean {
  try {
    if (value === null) document.deleteIn(pathOf(key));
    else document.setIn(pathOf(key), document.createNode(value, { flow: true }));
    return true;
  } catch {
    return false;
  }
}

/** The case file of one point: what `--set` would make of the text, with its comments where they can stay. */
export function pointCaseText(
  text: string,
  variations: readonly Variation[],
  values: readonly SweepValue[],
  startRunId?: number,
): string {
  const isWarm = startRunId !== undefined;
  const varied = isWarm ? [...variations, { key: 'initial', values: [] }] : variations;
  const given = isWarm ? [...values, { from: `runs/${startRunId}` }] : values;
  const document = parseDocument(text, { merge: true });
  const data: unknown = document.toJS();
  for (const setting of settingsOf(varied, given)) applyOverride(data, setting);
  const isKept =
    document.errors.length === 0 &&
    varied.every(({ key }, k) => setInPlace(document, key, given[k])) &&
    isDeepStrictEqual(document.toJS(), data);
  return isKept ? document.toString(LAYOUT) : stringify(data, LAYOUT);
}
