import { createReadStream, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseDocument } from 'yaml';
import { parseCase } from '../../solver/index.ts';
import { conditionsOf, UNNAMED, type Conditions } from './case-check.ts';
import { examplesFolder } from './locations.ts';
import { importMesh } from './project/meshes.ts';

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
      const input = parseCase(text, { source: file });
      return { name: input.name ?? UNNAMED, text, conditions: conditionsOf(input) };
    })
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

/** The text of an example as a case of this project, into which its mesh is copied. */
export async function adoptExample({ text }: Example, projectFolder: string): Promise<string> {
  const { file } = parseCase(text).mesh;
  if (!file) return text;
  const copy = await importMesh(projectFolder, file, createReadStream(join(examplesFolder, file)));
  const document = parseDocument(text);
  document.setIn(['mesh', 'file'], copy);
  return document.toString({ lineWidth: 0 });
}
