import { createReadStream, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isPair, isScalar, parseDocument, visit, type Scalar } from 'yaml';
import { parseCase } from '../../solver/index.ts';
import { conditionsOf, type Conditions } from '../../solver/display/conditions.ts';
import { UNNAMED } from './case-check.ts';
import { examplesFolder } from './locations.ts';
import { importFile, type FileKind } from './project/imports.ts';

export interface Example {
  name: string;
  text: string;
  conditions: Conditions;
}

export function listExamples(): Example[] {
  return readdirSync(examplesFolder)
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => {
      const text = readFileSync(join(examplesFolder, file), 'utf8');
      const input = parseCase(text, {
        source: file,
        findFile: (name) => join(examplesFolder, name),
      });
      return { name: input.name ?? UNNAMED, text, conditions: conditionsOf(input) };
    })
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

/** The text of an example as a case of this project, into which its files are copied. */
export async function adoptExample({ text }: Example, projectFolder: string): Promise<string> {
  const document = parseDocument(text);
  const names: [FileKind, Scalar][] = [];
  visit(document, {
    Pair(_, { key, value }, ancestors) {
      if (String(key) !== 'file' || !isScalar(value)) return;
      names.push([String(ancestors.find(isPair)?.key) === 'mesh' ? 'mesh' : 'geometry', value]);
    },
  });
  for (const [kind, name] of names) {
    const path = join(examplesFolder, String(name.value));
    name.value = await importFile(projectFolder, kind, path, createReadStream(path));
  }
  return names.length > 0 ? document.toString({ lineWidth: 0 }) : text;
}
