import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { canResume, hasVerdict } from '../../../solver/display/run-states.ts';
import { combinations } from '../../../solver/display/sweep.ts';
import { FILES, isRunFolder } from '../../../solver/io/run-folder.ts';
import type { Resources } from '../../../solver/io/slurm.ts';
import { exportJob, type Job } from '../../../solver/run/export-cluster.ts';
import { parseProjectCase } from '../case-check.ts';
import { Parcel } from '../exports/parcel.ts';
import { plainStem } from '../project/imports.ts';
import { ProjectError } from '../project/project-error.ts';
import type { Project } from '../project/project.ts';
import type { Run } from '../project/runs.ts';
import { withSettings } from '../runs/run-text.ts';
import { planStudy, requestSchema } from '../studies/plan.ts';
import { pointCaseText } from '../studies/point-text.ts';
import { fingerprintOf } from './fingerprint.ts';

export const subjectSchema = z.union([
  z.object({ runId: z.int(), goesOn: z.boolean() }),
  z.object({ studyId: z.int(), goesOn: z.boolean() }),
  z.object({ caseId: z.int(), parameters: requestSchema.shape.parameters.optional() }),
]);

/** What is exported. One that `goesOn` takes its checkpoints, and leaves out what has ended. */
export type JobSubject = z.infer<typeof subjectSchema>;

interface Order extends Pick<Job, 'text' | 'variations' | 'points'> {
  caseId: number;
  /** By point, the runs that have begun. */
  begun?: Map<number, Run>;
  /** A run's own copy of the solution that it started from, which outlives the run that gave it. */
  start?: string;
}

function kept<T>(found: T | undefined, what: string): T {
  if (found) return found;
  throw new ProjectError(`That ${what} has been deleted.`);
}

function orderOfRun({ runs, runFolder }: Project, id: number, goesOn: boolean): Order {
  const run = kept(runs.find(id), 'run');
  if (goesOn && !canResume(run)) throw new ProjectError(`Run ${id} has nothing to go on with.`);
  const start = join(runFolder(id), FILES.start);
  return {
    caseId: run.caseId,
    text: run.text,
    begun: new Map(goesOn ? [[0, run]] : []),
    start: existsSync(start) ? start : undefined,
  };
}

function orderOfStudy({ runs, studies }: Project, id: number, goesOn: boolean): Order {
  const { caseId, text, variations, runIds } = kept(studies.find(id), 'study');
  if (!goesOn) return { caseId, text, variations };
  const [points, begun] = [[] as number[], new Map<number, Run>()];
  for (const point of combinations(variations).keys()) {
    const run = runs.find(runIds[point] ?? 0);
    if (!run || !hasVerdict(run)) points.push(point);
    if (run && canResume(run)) begun.set(point, run);
  }
  if (points.length === 0) throw new ProjectError('Every point of that study has ended.');
  return { caseId, text, variations, points, begun };
}

async function orderOf(project: Project, subject: JobSubject): Promise<Order> {
  if ('runId' in subject) return orderOfRun(project, subject.runId, subject.goesOn);
  if ('studyId' in subject) return orderOfStudy(project, subject.studyId, subject.goesOn);
  const { caseId, parameters } = subject;
  const { text } = kept(project.cases.find(caseId), 'case');
  if (!parameters) return { caseId, text };
  const { plan, fault } = await planStudy(text, { parameters, isCold: true }, project.folder);
  if (fault) throw new ProjectError(fault.message);
  return { caseId, text, variations: plan.variations };
}

async function jobOf(project: Project, subject: JobSubject): Promise<Job> {
  const { caseId, text, variations = [], points, begun, start } = await orderOf(project, subject);
  // An imported project brings texts that have not been held to its rules.
  const { initial } = parseProjectCase(text, project.folder);
  for (const values of combinations(variations))
    parseProjectCase(pointCaseText(text, variations, values), project.folder);
  const unfinished = new Map<number, string>();
  for (const [point, { id }] of begun ?? []) {
    if (!isRunFolder(project.runFolder(id))) continue;
    unfinished.set(point, project.runFolder(id));
    project.fingerprints.add(await fingerprintOf(project.runFolder(id)), id);
  }
  return {
    name: kept(project.cases.find(caseId), 'case').name,
    text: start && initial?.from ? withSettings(text, { 'initial.from': start }) : text,
    base: project.folder,
    variations,
    points,
    unfinished,
    origin: { caseId, from: initial?.from },
  };
}

/** Gives the name of the job's folder, and the path from which its zip can be fetched once. */
export async function packJob(
  project: Project,
  subject: JobSubject,
  resources: Resources,
): Promise<{ name: string; path: string }> {
  const job = await jobOf(project, subject);
  const name = `${plainStem(job.name, 'case')}-${job.variations?.length ? 'sweep' : 'job'}`;
  const parcel = new Parcel();
  try {
    parcel.seal((await exportJob(job, resources, join(parcel.folder, name))).files);
  } catch (error) {
    await parcel.discard();
    throw error;
  }
  return { name, path: `exports/files/${parcel.key}` };
}
