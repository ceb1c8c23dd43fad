import { z } from 'zod';
import type { FileKind } from '../case/named-files.ts';
import { FILES } from './run-folder.ts';

/** The entries of a folder that goes to a cluster. */
export const JOB = {
  script: 'job.slurm',
  manifest: 'job.json',
  case: 'case.yaml',
  run: 'run',
  start: 'start',
};
export const JOB_SHELVES: Record<FileKind, string> = { geometry: 'geometry', mesh: 'meshes' };
export const JOB_VERSION = 1;

/** Of the run folder of a sweep's point, which counts from 0. Its case is that with `.yaml`. */
export const pointName = (index: number): string => `point-${String(index + 1).padStart(3, '0')}`;

const variationSchema = z.object({
  key: z.string(),
  name: z.string().optional(),
  typed: z.string().optional(),
  values: z.array(z.json()).min(1),
});

export const manifestSchema = z.object({
  version: z.int(),
  name: z.string(),
  /** None in the job of a single run. */
  variations: z.array(variationSchema),
  /** The points that the script runs, counted from 0. */
  points: z.array(z.int().min(0)),
  /** Where it came from in a project: the case, and any run that it starts from. */
  origin: z.object({ caseId: z.int(), from: z.string().optional() }).optional(),
});

export type Manifest = z.infer<typeof manifestSchema>;

const LOOSE_FILES = new Set(Object.values(FILES));

/** Whether a path from a run folder is of the run itself: no claim, export or file of the user's. */
export const isRunFile = (path: string): boolean =>
  LOOSE_FILES.has(path) ||
  /^(mesh(-\d+)?(\.msh|\.su2)?|geometry\/[^/]+|(snapshots|checkpoints)\/\w+\.(bin|json))$/i.test(
    path,
  );

/** The case of a run folder, without the line that marks its folder as one. */
export const withoutHeading = (text: string): string =>
  text.replace(/^# Written by Cutwater.*\n+/, '');
