import { existsSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isMap, parseDocument } from 'yaml';
import type { z } from 'zod';
import { keyOf } from '../../../solver/case/messages.ts';
import { withFilesMoved } from '../../../solver/case/named-files.ts';
import { MAX_CASE_BYTES, plainText } from '../../../solver/case/parse.ts';
import { refuse } from '../../../solver/errors/input-error.ts';
import { decodeText } from '../../../solver/import/text.ts';
import { withoutHeading } from '../../../solver/io/job-folder.ts';
import { leavesFolder } from '../archive/foreign-run.ts';

/** Less than the longest string. */
const MOST_TEXT_BYTES = 2 ** 28;

export function readText(path: string, mostBytes = MOST_TEXT_BYTES): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) return refuse(path, 'is missing');
  if (stats.size > mostBytes) refuse(path, 'is too large to be what Cutwater wrote');
  return decodeText(readFileSync(path));
}

/** As it is written, once it is known to have this form. */
export function readJson<Schema extends z.ZodType>(path: string, schema: Schema): z.infer<Schema> {
  const text = readText(path);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    refuse(path, `is damaged or cut short: ${(error as Error).message.replace(/\s+/g, ' ')}`);
  }
  const [issue] = schema.safeParse(value).error?.issues ?? [];
  if (issue)
    refuse(
      path,
      `is not as Cutwater writes it, at ${keyOf(issue.path) || 'the top'}: ${issue.message}`,
    );
  return value as z.infer<Schema>;
}

/** Checks that a file which `namer` names lies beside it. macOS may have spelt its accents anew. */
export function expectBeside(namer: string, name: string): string {
  if (leavesFolder(name)) refuse(namer, `names a file outside its folder: ${name}`);
  const path = join(dirname(namer), name);
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return name;
  const others = existsSync(dirname(path)) ? readdirSync(dirname(path)) : [];
  const twin = others.find((other) => other.normalize() === basename(path).normalize());
  if (!twin || existsSync(path)) return refuse(namer, `names ${name}, which is missing`);
  renameSync(join(dirname(path), twin), path);
  return name;
}

/** The text of a case whose geometry and mesh lie beside it. */
export function readCaseText(path: string): string {
  const text = withoutHeading(plainText(readText(path, MAX_CASE_BYTES)));
  const { errors, contents } = parseDocument(text, { prettyErrors: false });
  if (errors.length > 0) refuse(path, `is not valid YAML: ${errors[0].message}`);
  if (!isMap(contents)) refuse(path, 'is no case file');
  return withFilesMoved(text, (_, name) => expectBeside(path, name));
}
