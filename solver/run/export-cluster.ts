import { constants, existsSync, readdirSync, statSync } from 'node:fs';
import { copyFile, mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join, parse, resolve, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { parseDocument } from 'yaml';
import { fileKindOf, withFilesMoved, type Relocate } from '../case/named-files.ts';
import { parseCase, plainText } from '../case/parse.ts';
import { setInText } from '../case/set-in-text.ts';
import { combinations, type Variation } from '../display/sweep.ts';
import { refuse } from '../errors/input-error.ts';
import { refuseIfClaimed } from '../io/folder-claim.ts';
import { isRunFile, JOB, JOB_SHELVES, JOB_VERSION, pointName } from '../io/job-folder.ts';
import type { Manifest } from '../io/job-folder.ts';
import { FILES } from '../io/run-folder.ts';
import { slurmScript, type Resources } from '../io/slurm.ts';
import { settingsOf } from './sweep-values.ts';

/** A run, or with `variations` a sweep, that is to go to a cluster. */
export interface Job {
  name: string;
  /** Its case file, and the folder that the paths in it start from. */
  text: string;
  base: string;
  variations?: Variation[];
  /** Those to run, counted from 0. By default all. */
  points?: number[];
  /** By point, the folders of runs that go on from their checkpoints. A single run is point 0. */
  unfinished?: Map<number, string>;
  origin?: Manifest['origin'];
}

export interface JobReport {
  folder: string;
  runs: number;
  /** With the folder before them. */
  files: string[];
}

/** The files that go into a job, each once and under a name of its own. */
class Cargo {
  /** Where each comes from, by its path in the job. */
  readonly sources = new Map<string, string>();
  private readonly paths = new Map<string, string>();
  private readonly taken = new Set<string>();

  add(shelf: string, source: string): string {
    const known = this.paths.get(source);
    if (known) return known;
    if (!statSync(source, { throwIfNoEntry: false })?.isFile()) refuse(source, 'no such file');
    const { name, ext } = parse(source);
    const stem = name.replace(/^\.|[<>:"\\|?*\p{Cc}]/gu, '-');
    let path = `${shelf}/${stem}${ext}`;
    // The folder may pass through a file system that takes no notice of case.
    for (let n = 2; this.taken.has(path.toLowerCase()); n++) path = `${shelf}/${stem}-${n}${ext}`;
    this.taken.add(path.toLowerCase());
    this.paths.set(source, path);
    this.sources.set(path, source);
    return path;
  }

  async addRun(name: string, folder: string): Promise<void> {
    refuseIfClaimed(folder);
    for (const entry of await readdir(folder, { recursive: true })) {
      const path = entry.replaceAll(sep, '/');
      if (isRunFile(path) && statSync(join(folder, entry)).isFile())
        this.sources.set(`${name}/${path}`, join(folder, entry));
    }
  }
}

function withStartMoved(text: string, base: string, cargo: Cargo): string {
  const from = parseDocument(text).getIn(['initial', 'from']);
  if (typeof from !== 'string') return text;
  const path = resolve(base, from);
  if (!existsSync(path)) refuse('initial.from', `${from}: no such run folder`);
  const solution = statSync(path).isDirectory() ? join(path, FILES.field) : path;
  return setInText(text, [['initial.from', cargo.add(JOB.start, solution)]]);
}

/** Variations whose values name files, as they are where the case is going. */
export function withValuesMoved<T extends Variation>(variations: T[], relocate: Relocate): T[] {
  return variations.map((variation) => {
    const kind = fileKindOf(variation.key);
    const values = variation.values.map((value) =>
      kind && typeof value === 'string' ? relocate(kind, value) : value,
    );
    return { ...variation, values };
  });
}

/** Checks the case of every point, and gives the texts of the folder by their names. */
async function plan(job: Job, resources: Resources, cargo: Cargo): Promise<Map<string, string>> {
  const { name, base, variations = [], origin } = job;
  const [text, all, isSweep] = [
    plainText(job.text),
    combinations(variations),
    variations.length > 0,
  ];
  const points = job.points ?? [...all.keys()];
  const relocate: Relocate = (kind, file) => cargo.add(JOB_SHELVES[kind], resolve(base, file));
  const moved = (given: string): string =>
    withStartMoved(withFilesMoved(given, relocate), base, cargo);
  const texts = new Map<string, string>();
  for (const point of points) {
    await setImmediate();
    const overrides = settingsOf(variations, all[point]);
    parseCase(text, { overrides, findFile: (file) => resolve(base, file) });
    const changes = variations.map(({ key }, k): [string, unknown] => [key, all[point][k]]);
    if (isSweep) texts.set(`${pointName(point)}.yaml`, moved(setInText(text, changes)));
    const unfinished = job.unfinished?.get(point);
    if (unfinished) await cargo.addRun(isSweep ? pointName(point) : JOB.run, unfinished);
  }
  const listed = withValuesMoved(variations, relocate);
  const manifest = { version: JOB_VERSION, name, variations: listed, points, origin };
  return texts
    .set(JOB.case, moved(text))
    .set(JOB.manifest, `${JSON.stringify(manifest, null, 2)}\n`)
    .set(JOB.script, slurmScript(name, resources, isSweep ? points : undefined));
}

/** Writes a new folder with all that a job needs. A refusal leaves nothing in it. */
export async function exportJob(job: Job, resources: Resources, out: string): Promise<JobReport> {
  if (existsSync(out) && (!statSync(out).isDirectory() || readdirSync(out).length > 0))
    refuse(out, 'is in use; a job needs a new or empty folder');
  const cargo = new Cargo();
  const texts = await plan(job, resources, cargo);
  try {
    await mkdir(out, { recursive: true });
    for (const [path, source] of cargo.sources) {
      await mkdir(dirname(join(out, path)), { recursive: true });
      await copyFile(source, join(out, path), constants.COPYFILE_FICLONE);
    }
    for (const [path, text] of texts) await writeFile(join(out, path), text);
  } catch (error) {
    for (const name of await readdir(out).catch(() => []))
      await rm(join(out, name), { recursive: true, force: true });
    refuse(out, `cannot be written: ${(error as Error).message}`);
  }
  return {
    folder: out,
    runs: (job.points ?? combinations(job.variations ?? [])).length,
    files: [...texts.keys(), ...cargo.sources.keys()].map((path) => join(out, path)),
  };
}
