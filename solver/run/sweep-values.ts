import { isSeq, parseDocument } from 'yaml';
import { keyOf, pathOf } from '../case/messages.ts';
import { overriddenKey } from '../case/override.ts';
import type { SweepValue, Variation } from '../display/sweep.ts';
import { refuse } from '../errors/input-error.ts';

export const MAX_POINTS = 500;

const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
const RANGE = new RegExp(`^(${NUMBER}) *: *(${NUMBER})(?: *: *([x*]?)(${NUMBER}))?$`, 'i');
const FORMS = 'a range such as 0:10:2 or 10:160:x2, or a list such as coarse,medium';
/** Digits that are kept of a value that was worked out. What lies beyond is round-off. */
const DIGITS = 12;
/** Of a step: an end that is missed by less is reached. */
const SLACK = 1e-9;

type Fail = (message: string) => never;

const tooMany = (count: number): string =>
  `gives ${count < 1e9 ? count : 'over a billion'} points; a sweep may have ${MAX_POINTS} at most`;

function stepped(first: number, last: number, step: number, fail: Fail): number[] {
  if (step === 0) fail('the step must not be 0');
  if (step < 0 && last > first) fail(`a step of ${step} leads away from ${last}`);
  const length = Math.floor(Math.abs((last - first) / step) + SLACK) + 1;
  if (length > MAX_POINTS) fail(tooMany(length));
  const stride = Math.sign(last - first) * Math.abs(step);
  const size = Math.max(Math.abs(first), Math.abs(last)) || 1;
  const decimals = Math.min(100, Math.max(0, DIGITS - Math.ceil(Math.log10(size))));
  return Array.from({ length }, (_, i) => Number((first + i * stride).toFixed(decimals)) + 0);
}

function geometric(first: number, last: number, factor: number, fail: Fail): number[] {
  if (!(first > 0 && last > 0)) fail('both ends must be greater than 0 where the step is a factor');
  if (factor <= 0 || factor === 1) fail('the factor must be greater than 0, and not 1');
  if (factor < 1 && last > first) fail(`a factor of ${factor} leads away from ${last}`);
  const length = Math.floor(Math.abs(Math.log(last / first) / Math.log(factor)) + SLACK) + 1;
  if (length > MAX_POINTS) fail(tooMany(length));
  const ratio = factor > 1 === last > first ? factor : 1 / factor;
  return Array.from({ length }, (_, i) => Number((first * ratio ** i).toPrecision(DIGITS)));
}

function rangeOf(text: string, fail: Fail): number[] {
  const [, from, to, times, by = '1'] = RANGE.exec(text) ?? [];
  const [first, last, step] = [from, to, by].map(Number);
  if (![first, last, step].every(Number.isFinite))
    fail(`expected FIRST:LAST:STEP, such as 0:10:2, not ${text}`);
  return (times ? geometric : stepped)(first, last, step, fail);
}

/** Ranges and single values with commas between them, read as a list in YAML. */
function valuesOf(key: string, text: string, fail: Fail): SweepValue[] {
  // YAML would take a colon with a space after it, or with nothing, for that of a key.
  const tight = text.replace(/(?<=\d) *: +(?=[-+.x\d])/g, ':');
  const list = `[${tight}]`;
  const document = parseDocument(list, { prettyErrors: false, logLevel: 'silent' });
  const { contents } = document;
  if (document.errors.length > 0 || !isSeq(contents) || contents.items.length === 0)
    return fail(`expected ${FORMS}`);
  return contents.items.flatMap((item): SweepValue[] => {
    const spelt = list.slice(item.range[0], item.range[1]).trim();
    if (/^([-+.\d][-+.\de]*)?:/i.test(spelt)) return rangeOf(spelt, fail);
    // The digits of a section name it, and measure nothing.
    if (key.endsWith('.naca') && /^\d+$/.test(spelt)) return [spelt.padStart(4, '0')];
    try {
      return [item.toJS(document) as SweepValue];
    } catch {
      return fail(`expected ${FORMS}`);
    }
  });
}

/** Reads settings such as `flow.alpha=0:10:2`. An issue has the setting at fault as its key. */
export function parseVariations(settings: readonly string[]): Variation[] {
  const variations: Variation[] = [];
  let count = 1;
  for (const setting of settings) {
    const fail: Fail = (message) => refuse(`--vary ${setting}`, message);
    const equals = setting.indexOf('=');
    const key = keyOf(pathOf(setting.slice(0, Math.max(equals, 0)).trim()));
    if (!key) fail('expected key.path=values, such as flow.alpha=0:10:2');
    const rival = variations.find((other) => overriddenKey(other.key, key));
    if (rival) fail(`${rival.key} is already varied`);
    const values = valuesOf(key, setting.slice(equals + 1), fail);
    if (values.some((value) => typeof value === 'number' && !Number.isFinite(value)))
      fail('every number must be finite');
    count *= values.length;
    if (count > MAX_POINTS) fail(tooMany(count));
    variations.push({ key, values });
  }
  return variations;
}

/** What `--set` would be given for one point. */
export const settingsOf = (
  variations: readonly Variation[],
  values: readonly SweepValue[],
): string[] => variations.map(({ key }, k) => `${key}=${JSON.stringify(values[k])}`);
