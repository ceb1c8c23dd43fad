import { createReadStream, existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseDocument } from 'yaml';
import { parseCase } from '../../solver/index.ts';
import { namedFiles } from '../../solver/case/named-files.ts';
import { conditionsOf, type Conditions } from '../../solver/display/conditions.ts';
import { UNNAMED } from './case-check.ts';
import { GALLERY } from './gallery.ts';
import { examplesFolder, galleryFolder } from './locations.ts';
import { importFile } from './project/imports.ts';

export interface Example {
  name: string;
  text: string;
  conditions: Conditions;
  /** `1D`, `2D`, `3D` or `Axisymmetric`. */
  space: string;
  group: string;
  description: string;
  /** Its address. */
  picture?: string;
}

function readExample(stem: string): Example {
  const text = readFileSync(join(examplesFolder, `${stem}.yaml`), 'utf8');
  const input = parseCase(text, { source: stem, findFile: (name) => join(examplesFolder, name) });
  const [group, lines] = Object.entries(GALLERY).find(([, lines]) => stem in lines) ?? [];
  return {
    name: input.name ?? UNNAMED,
    text,
    conditions: conditionsOf(input),
    space: input.isAxisymmetric ? 'Axisymmetric' : `${input.dimension}D`,
    group: group ?? 'More',
    description: lines?.[stem] ?? '',
    picture: existsSync(join(galleryFolder, `${stem}.png`)) ? `/gallery/${stem}.png` : undefined,
  };
}

function readExamples(): Example[] {
  const files = readdirSync(examplesFolder).filter((file) => file.endsWith('.yaml'));
  const found = new Set(files.map((file) => basename(file, '.yaml')));
  const shown = new Set(Object.values(GALLERY).flatMap(Object.keys));
  return [...shown.union(found)].filter((stem) => found.has(stem)).map(readExample);
}

let examples: Example[] | undefined;

/** In the order of the gallery. */
export const listExamples = (): Example[] => (examples ??= readExamples());

/** The text of an example as a case of this project, into which its files are copied. */
export async function adoptExample({ text }: Example, projectFolder: string): Promise<string> {
  const document = parseDocument(text);
  const names = namedFiles(document);
  for (const [kind, name] of names) {
    const path = join(examplesFolder, String(name.value));
    name.value = await importFile(projectFolder, kind, path, createReadStream(path));
  }
  return names.length > 0 ? document.toString({ lineWidth: 0 }) : text;
}
