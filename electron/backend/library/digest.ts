import { basename } from 'node:path';
import type { Project } from '../project/project.ts';

/** What the start page shows of a project, and searches. */
export interface Digest {
  name: string;
  notes: string;
  cases: string[];
  runs: number;
  /** A data URL. */
  picture?: string;
}

export const PICTURE = /^data:image\/(png|jpeg|webp);base64,[\w+/=]+$/;

export const nameOf = ({ properties, folder }: Project): string =>
  properties.get('name') ?? basename(folder);

export function digestOf(project: Project): Digest {
  return {
    name: nameOf(project),
    notes: project.properties.get('notes') ?? '',
    cases: project.cases.list().map(({ name }) => name),
    runs: project.cases.countRuns().runs,
    picture: project.properties.get('picture')?.match(PICTURE)?.[0],
  };
}
