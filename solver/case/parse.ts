import { resolve } from 'node:path';
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Document } from 'yaml';
import { InputError, type InputIssue } from '../errors/input-error.ts';
import { inconsistencies } from './consistency.ts';
import { withDefaults, type Case } from './defaults.ts';
import { findFiles } from './files.ts';
import { pathOf, schemaIssues, wording } from './messages.ts';
import { applyOverride, overriddenKey } from './override.ts';
import { foreignKeys } from './scalar-keys.ts';
import { caseSchema } from './schema.ts';
import { cutWord, truncation } from './truncation.ts';

export const MAX_CASE_BYTES = 1 << 20;
const MAX_NESTING = 40;
const MAX_ISSUES = 20;

export interface ParseOptions {
  /** The file's name, for messages. */
  source?: string;
  /** As for `--set`: `key.path=value`. */
  overrides?: string[];
  /** The path of a geometry file that the case names, by default from the working folder. It may refuse. */
  findFile?(name: string): string;
}

type Locator = (issues: InputIssue[]) => InputError;

const locators = new WeakMap<Case, Locator>();

/** Where in the text the deepest part of `key` that is written there starts. */
function offsetOf(document: Document, key: string): number | undefined {
  let node: unknown = document.contents;
  let offset: number | undefined;
  for (const part of pathOf(key)) {
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === String(part))
      : undefined;
    const marker = isSeq(node) ? node.items[Number(part)] : pair?.key;
    if (!isNode(marker)) break;
    offset = marker.range?.[0];
    node = pair ? pair.value : marker;
  }
  return offset;
}

/** Evens out line ends, and the no-break spaces that come with text copied from a page. */
function withPlainSpacing(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/(?<=^|[:,{[-])[ \u00a0]+/gm, (gap) => ' '.repeat(gap.length));
}

/** Blanks the Markdown fence round a pasted case, and the `//` lines that people put in JSON. */
function withoutWrapping(text: string): string {
  const unfenced = text.replace(/^```\w* *$/gm, '');
  return /^(\/\/.*\n|\s)*\{/.test(unfenced.slice(0, 4096))
    ? unfenced.replace(/^[ \t]*\/\/.*/gm, '')
    : unfenced;
}

/** The YAML of a case file, line for line. */
export const plainText = (text: string): string => withoutWrapping(withPlainSpacing(text));

/** Drops keys left without a value, as a section is whose lines are all commented out. */
function tidy(value: unknown, depth = 0): unknown {
  if (depth > MAX_NESTING) throw new Error(`is nested more than ${MAX_NESTING} levels deep`);
  if (Array.isArray(value)) return value.map((item) => tidy(item, depth + 1));
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).filter(
    ([key, item]) => depth > 0 || item !== null || !(key in caseSchema.shape),
  );
  return Object.fromEntries(entries.map(([key, item]) => [key, tidy(item, depth + 1)]));
}

/** Reads and checks a case. Throws an InputError that names each key at fault and its line. */
export function parseCase(
  text: string,
  { source, overrides = [], findFile = resolve }: ParseOptions = {},
): Case {
  const wholeFile = (message: string): InputError => new InputError([{ key: '', message }], source);
  if (text.length > MAX_CASE_BYTES) throw wholeFile('is larger than the 1 MiB that a case may be');
  const lineCounter = new LineCounter();
  const plain = plainText(text);
  const document = parseDocument(plain, {
    lineCounter,
    prettyErrors: false,
    merge: true,
  });
  const place = (offset: number | undefined): Partial<InputIssue> => {
    if (offset === undefined) return {};
    const { line, col } = lineCounter.linePos(offset);
    return { line, column: col };
  };
  const truncated = (reason: string): InputError =>
    new InputError(
      [{ key: '', message: `is truncated: ${reason}`, ...place(plain.trimEnd().length - 1) }],
      source,
    );
  const cut = truncation(plain, document, overrides);
  if (cut) throw truncated(cut);
  if (document.errors.length > 0) {
    const [{ message, pos }] = document.errors;
    throw new InputError(
      [{ key: '', message: `not valid YAML: ${message}`, ...place(pos[0]) }],
      source,
    );
  }
  const locate: Locator = (issues) => {
    const located = issues.slice(0, MAX_ISSUES).map((issue) => {
      const override = overrides.find((setting) => overriddenKey(setting, issue.key));
      if (override) return { ...issue, message: `${issue.message} (from --set ${override})` };
      return { ...issue, ...place(offsetOf(document, issue.key)) };
    });
    return new InputError(located, source);
  };

  let data: unknown;
  try {
    data = tidy(document.toJS({ maxAliasCount: 100 }));
  } catch (error) {
    throw wholeFile((error as Error).message);
  }
  if (data === null) throw wholeFile('is empty; a case needs at least bodies and flow');
  for (const override of overrides) applyOverride(data, override);
  const result = caseSchema.safeParse(data, { error: wording });
  if (!result.success) {
    const faults = schemaIssues(result.error);
    const isKeyCut = faults.some(
      ({ key, message }) => key && message.startsWith('expected keys and values'),
    );
    const reason = isKeyCut ? cutWord(plain) : undefined;
    throw reason ? truncated(reason) : locate(faults);
  }
  const first = [...findFiles(result.data.bodies, findFile), ...foreignKeys(data, result.data)];
  const issues = first.length > 0 ? first : [...inconsistencies(result.data)];
  if (issues.length > 0) throw locate(issues);
  const parsed = withDefaults(result.data);
  locators.set(parsed, locate);
  return parsed;
}

/** Adds file and line to an InputError that was found after parsing. Other errors pass unchanged. */
export function locateError(error: unknown, parsed: Case): unknown {
  const locate = locators.get(parsed);
  return error instanceof InputError && locate ? locate(error.issues) : error;
}
