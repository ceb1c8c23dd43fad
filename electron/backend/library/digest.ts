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
  /** Whether there is a newer result to draw. */
  wantsPicture: boolean;
}

const PICTURE = /^data:image\/png;base64,[\w+/=]+$/;

export const nameOf = ({ properties, folder }: Project): string =>
  properties.get('name') ?? basename(folder);

export function digestOf(project: Project): Digest {
  const { runs, newestResult } = project.cases.countRuns();
  return {
    name: nameOf(project),
    notes: project.properties.get('notes') ?? '',
    cases: project.cases.list().map(({ name }) => name),
    runs,
    picture: project.properties.get('picture')?.match(PICTURE)?.[0],
    wantsPicture:
      newestResult !== null && String(newestResult) !== project.properties.get('pictured'),
  };
}
