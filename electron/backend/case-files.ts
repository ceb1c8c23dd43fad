import { posix } from 'node:path';
import { isMap, parseDocument } from 'yaml';
import { namedFiles } from '../../solver/case/named-files.ts';
import { caseSchema } from '../../solver/case/schema.ts';
import { decodeText, lineInUnknownCodePage } from '../../solver/import/text.ts';
import { ProjectError } from './project/project-error.ts';

export interface AdoptedCase {
  text: string;
  /** The files that it names, without their folders. */
  files: string[];
}

const CASE_KEY = new RegExp(
  `\\b(${Object.keys(caseSchema.shape)
    .filter((key) => key !== 'name' && key !== 'version')
    .join('|')})"?\\s*:`,
);

/**
 * A user's case file as a case of a project. `copies` gives the paths there of the files that came
 * with it, by their names. One with mistakes is taken, so that they can be put right.
 */
export function adoptCaseFile(
  bytes: Buffer,
  name: string,
  copies: Map<string, string>,
): AdoptedCase {
  const line = lineInUnknownCodePage(bytes);
  if (line) {
    const message = `line ${line} has text in a code page that cannot be told; save the file as UTF-8`;
    throw new ProjectError(message);
  }
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');
  if (!CASE_KEY.test(text))
    throw new ProjectError('is no case file: it has no bodies, flow or domain');
  const document = parseDocument(text);
  if (document.errors.length > 0 || !isMap(document.contents)) return { text, files: [] };
  const files = namedFiles(document).map(([, node]) => {
    const file = posix.basename(String(node.value).replaceAll('\\', '/'));
    node.value = copies.get(file) ?? node.value;
    return file;
  });
  const isNamed = Boolean(document.get('name'));
  if (isNamed && !files.some((file) => copies.has(file))) return { text, files };
  if (!isNamed) document.set('name', name);
  return { text: document.toString({ lineWidth: 0 }), files };
}
