import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseDocument } from 'yaml';
import { keyOf } from '../../../solver/case/messages.ts';
import type { Project } from '../project/project.ts';

export interface RunInputs {
  /** By key, such as `bodies[0].circle.radius`: the value that the solver used, default or not. */
  values: Record<string, string>;
  /** The keys that its case file spelt out. */
  given: string[];
}

/** Where `slip` stands for `{ type: slip }`. */
const WORD_FOR_TYPE = /^bodies\[\d+\]\.wall$|^domain\.boundaries\.[^.]+$/;

const isBranch = (value: unknown): value is object =>
  Array.isArray(value) ? value.some(isBranch) : typeof value === 'object' && value !== null;

function spelling(value: unknown): string {
  return Array.isArray(value) ? `[${value.map(spelling).join(', ')}]` : String(value);
}

/** A list of numbers, or of such lists, is one value. */
function leaves(value: unknown, path: PropertyKey[] = []): [string, string][] {
  if (value === null) return [];
  if (!isBranch(value)) return [[keyOf(path).replace(WORD_FOR_TYPE, '$&.type'), spelling(value)]];
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return entries.flatMap(([part, item]) => leaves(item, [...path, part]));
}

const valuesOf = (text: string): Record<string, string> =>
  Object.fromEntries(leaves(parseDocument(text, { merge: true }).toJS()));

/** From its run folder, where every default is filled in, or else from its case file alone. */
export async function runInputs(project: Project, id: number): Promise<RunInputs> {
  const written = valuesOf(project.runs.find(id)?.text ?? '');
  const filled = await readFile(join(project.runFolder(id), 'case.yaml'), 'utf8').then(
    valuesOf,
    () => written,
  );
  // The run folder names its own copies of files, which are alike in every run.
  const files = Object.entries(written).filter(([key]) => /\.(file|from)$/.test(key));
  return {
    values: { ...written, ...filled, ...Object.fromEntries(files) },
    given: Object.keys(written),
  };
}
