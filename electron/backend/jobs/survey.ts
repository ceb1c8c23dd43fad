import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { combinations, type Variation } from '../../../solver/display/sweep.ts';
import { InputError, refuse } from '../../../solver/errors/input-error.ts';
import { JOB, JOB_VERSION, manifestSchema, pointName } from '../../../solver/io/job-folder.ts';
import type { Manifest } from '../../../solver/io/job-folder.ts';
import { FILES } from '../../../solver/io/run-folder.ts';
import { withValuesMoved } from '../../../solver/run/export-cluster.ts';
import { MAX_POINTS } from '../../../solver/run/sweep-values.ts';
import { ProjectError } from '../project/project-error.ts';
import { expectBeside, readJson } from './foreign-files.ts';
import { placedText, readMember, type Member, type PlacedText } from './member.ts';
import { LOG, SWEEP_TABLE } from './result-files.ts';

/** A job, a sweep or a run that has come back. */
export interface Delivery extends PlacedText, Pick<Manifest, 'origin'> {
  name?: string;
  variations: (Variation & { typed?: string })[];
  members: Member[];
  /** What is missing or was left out, and why. */
  notes: string[];
}

const LOG_END = { lines: 3, characters: 400 };

const tableSchema = z
  .array(
    z.object({
      values: z.record(z.string(), z.json()),
      folder: z.string().optional(),
      fault: z.string().optional(),
    }),
  )
  .min(1)
  .max(MAX_POINTS);

const isRefusal = (error: unknown): error is Error =>
  error instanceof InputError || error instanceof ProjectError;

/** How the newest log of a task ends, which says why it wrote nothing. */
function logEnding(folder: string, task?: number): string {
  const name = readdirSync(folder)
    .filter((name) => LOG.test(name) && LOG.exec(name)?.[2] === task?.toString())
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .at(-1);
  const lines = name ? readFileSync(join(folder, name), 'utf8').trim().split(/\r?\n/) : [];
  const ending = lines.slice(-LOG_END.lines).join(' ').slice(-LOG_END.characters);
  return ending && ` ${name} ends: ${ending}`;
}

/** The points of a sweep as they are read. A bad one does not keep the others out. */
class Points {
  private readonly members: Member[] = [];
  private readonly faults: string[] = [];
  /** The numbers of those that are missing for no known reason. */
  private readonly absent: number[] = [];

  miss(point: number, reason = ''): void {
    if (reason) this.faults.push(`Point ${point + 1} has no results. ${reason.trim()}`);
    else this.absent.push(point + 1);
  }

  async read(folder: string, point: number): Promise<void> {
    const path = join(folder, pointName(point));
    try {
      this.members.push(await readMember(path, point, `${path}.yaml`));
    } catch (error) {
      if (!isRefusal(error)) throw error;
      this.faults.push(`Point ${point + 1} was left out. ${error.message}`);
    }
  }

  outcome(): Pick<Delivery, 'members' | 'notes'> {
    const { members, faults, absent } = this;
    if (members.length === 0)
      throw new ProjectError(['It has no point with results.', ...faults.slice(0, 3)].join('\n'));
    const listed = `${absent.length > 1 ? 'points' : 'point'} ${absent.join(', ')}`;
    const rest = absent.length > 0 ? [`There are no results for ${listed}.`] : [];
    return { members, notes: [...faults, ...rest] };
  }
}

async function surveyJob(folder: string): Promise<Delivery> {
  const path = join(folder, JOB.manifest);
  if (readJson(path, manifestSchema.pick({ version: true })).version > JOB_VERSION)
    refuse(path, 'was written by a newer version of Cutwater');
  const { name, origin, variations, points } = readJson(path, manifestSchema);
  const job = { ...placedText(join(folder, JOB.case)), name, origin, variations };
  if (variations.length === 0) {
    const run = join(folder, JOB.run);
    if (!existsSync(run))
      throw new ProjectError(`Its job has not run: it has no ${JOB.run}/.${logEnding(folder)}`);
    return { ...job, members: [await readMember(run, 0, join(folder, JOB.case))], notes: [] };
  }
  const count = variations.reduce((product, { values }) => product * values.length, 1);
  if (count > MAX_POINTS) refuse(path, `has more than the ${MAX_POINTS} points of a sweep`);
  withValuesMoved(variations, (_, file) => expectBeside(path, file));
  const found = new Points();
  for (let point = 0; point < count; point++) {
    if (existsSync(join(folder, pointName(point)))) await found.read(folder, point);
    else if (points.includes(point)) found.miss(point, logEnding(folder, point + 1));
  }
  return { ...job, ...found.outcome() };
}

function variationsOf(path: string, table: z.infer<typeof tableSchema>): Variation[] {
  const keys = Object.keys(table[0].values);
  const variations = keys.map((key) => {
    const all = table.map(({ values }) => values[key]);
    const distinct = new Map(all.map((value) => [JSON.stringify(value), value]));
    return { key, values: keys.length === 1 ? all : [...distinct.values()] };
  });
  const count = variations.reduce((product, { values }) => product * values.length, 1);
  const listed = table.map(({ values }) => keys.map((key) => values[key]));
  return count === table.length && isDeepStrictEqual(combinations(variations), listed)
    ? variations
    : refuse(path, 'does not list each combination of its values once; import its points singly');
}

async function surveySweep(folder: string): Promise<Delivery> {
  const path = join(folder, SWEEP_TABLE);
  const table = readJson(path, tableSchema);
  const variations = variationsOf(path, table);
  // A sweep that was killed has not listed this one. Any later folder is of an earlier sweep.
  const inHand = table.findIndex((entry) => !entry.folder && !entry.fault);
  const found = new Points();
  for (const [point, entry] of table.entries()) {
    const run = join(folder, pointName(point));
    const isOwn = entry.folder ?? (point === inHand && !existsSync(join(run, FILES.summary)));
    if (isOwn && existsSync(run)) await found.read(folder, point);
    else found.miss(point, entry.fault);
  }
  const { members, notes } = found.outcome();
  const [{ text, base, point }] = members;
  if (members.length < table.length)
    notes.push(
      `A sweep’s folder lacks the case as it was written, so Continue runs the other points with the defaults of point ${point + 1}, such as its cell sizes and reference values.`,
    );
  return { text, base, variations, members, notes };
}

async function surveyRun(folder: string): Promise<Delivery> {
  const member = await readMember(folder, 0);
  return { text: member.text, base: member.base, variations: [], members: [member], notes: [] };
}

/** Reads and checks what has been gathered in a folder. A text is the reason for a refusal. */
export async function survey(folder: string): Promise<Delivery | string> {
  const has = (name: string): boolean => existsSync(join(folder, name));
  const local = (text: string): string => text.replaceAll(join(folder, sep), '');
  try {
    const read = has(JOB.manifest) ? surveyJob : has(SWEEP_TABLE) ? surveySweep : surveyRun;
    const delivery = await read(folder);
    const caveats = delivery.members.flatMap(({ caveat }) => caveat ?? []);
    return { ...delivery, notes: [...delivery.notes, ...caveats].map(local) };
  } catch (error) {
    if (isRefusal(error)) return local(error.message);
    throw error;
  }
}
