import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { parseDocument } from 'yaml';
import { withFilesMoved, type FileKind, type Relocate } from '../../../solver/case/named-files.ts';
import { withValuesMoved } from '../../../solver/run/export-cluster.ts';
import { UNNAMED } from '../case-check.ts';
import { importFile } from '../project/imports.ts';
import type { Project } from '../project/project.ts';
import { withSettings } from '../runs/run-text.ts';
import type { PlacedText } from './member.ts';
import type { Delivery } from './survey.ts';

export interface Adopted extends Delivery {
  name: string;
  /** The case of this project that it was exported from. */
  caseId?: number;
}

function mapTexts(
  delivery: Delivery,
  relocateFrom: (base: string) => Relocate,
  finish = (text: string): string => text,
): Delivery {
  const moved = <T extends PlacedText>(placed: T): T => ({
    ...placed,
    text: finish(withFilesMoved(placed.text, relocateFrom(placed.base))),
  });
  const { variations, members, base, name } = delivery;
  // Only a job brings the files that its values name.
  const isJob = name !== undefined;
  return {
    ...moved(delivery),
    variations: isJob ? withValuesMoved(variations, relocateFrom(base)) : variations,
    members: members.map(moved),
  };
}

/** Copies the geometry and meshes of a delivery into a project, and makes its texts cases of that. */
export async function adopt(
  project: Project,
  delivery: Delivery,
  folderName: string,
): Promise<Adopted> {
  const kinds = new Map<string, FileKind>();
  mapTexts(delivery, (base) => (kind, file) => {
    kinds.set(join(base, file), kind);
    return file;
  });
  const copies = new Map<string, string>();
  for (const [path, kind] of kinds)
    copies.set(path, await importFile(project.folder, kind, path, createReadStream(path)));

  const { origin } = delivery;
  const ownName = parseDocument(delivery.text).get('name');
  const name = String(ownName || delivery.name || folderName);
  // Another project may well have an unnamed case of that number.
  const isHome = origin && name !== UNNAMED && project.cases.find(origin.caseId)?.name === name;
  const start = Number(/^runs\/(\d+)$/.exec(origin?.from ?? '')?.[1] ?? 0);
  const initial = isHome && project.runs.find(start) ? { from: origin.from } : undefined;
  const finish = (text: string): string => {
    const from = parseDocument(text).getIn(['initial', 'from']);
    const settings = { ...(from ? { initial } : {}), ...(ownName || origin ? {} : { name }) };
    return Object.keys(settings).length > 0 ? withSettings(text, settings) : text;
  };
  const relocateFrom =
    (base: string): Relocate =>
    (_, file) =>
      copies.get(join(base, file)) ?? file;
  const caseId = isHome ? origin.caseId : undefined;
  return { ...mapTexts(delivery, relocateFrom, finish), name, caseId };
}
