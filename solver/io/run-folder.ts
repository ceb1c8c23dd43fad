import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, extname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { Document, isScalar, parse, parseDocument, visit } from 'yaml';
import type { Body, Case } from '../case/defaults.ts';
import { readCase } from '../case/read.ts';
import { withoutFlowKeys } from '../case/scalar-keys.ts';
import { fileShapes } from '../case/shapes.ts';
import type { WallPoint } from '../dg/wall-fluxes.ts';
import { refuse } from '../errors/input-error.ts';
import { ranks } from '../parallel/ranks.ts';
import { highestDegree, type Field } from '../post/field.ts';
import { flowOn, volumeGrid, type Grid } from '../post/grid.ts';
import type { WallLoad } from '../post/wall-loads.ts';
import { readField, writeField } from './field-file.ts';
import { writeWhole } from './sealed-file.ts';
import type { Summary } from './summary.ts';
import { readSurface, writeSurface } from './surface-table.ts';
import { numberTable, parseHistory, type HistoryRow } from './tables.ts';
import { writeVtu } from './vtk.ts';

export const FILES = {
  case: 'case.yaml',
  history: 'history.csv',
  field: 'solution.bin',
  start: 'start.bin',
  grid: 'solution.vtu',
  surface: 'surface.csv',
  summary: 'summary.json',
  snapshots: 'snapshots',
  checkpoints: 'checkpoints',
};

/** What a run writes as it ends, the sign of that first. */
const RESULTS = [FILES.summary, FILES.field, FILES.grid, FILES.surface];
const OWN_ENTRY = /^((\d+|live|mesh|basis|latest|previous)\.bin|index\.json)(\.partial)?$/;
const GEOMETRY_FOLDER = 'geometry';
const CASE_HEADING = '# Written by Cutwater, with every default filled in.\n';

function caseText({ isAxisymmetric, ...input }: Case): string {
  const written = {
    ...withoutFlowKeys(input),
    dimension: isAxisymmetric ? 'axisymmetric' : input.dimension,
  };
  const document = new Document(written, { aliasDuplicateObjects: false });
  visit(document, { Seq: (_, list) => void (list.flow = list.items.every(isScalar)) });
  return CASE_HEADING + document.toString({ lineWidth: 0 });
}

/** The first of `stem`, `stem-2`, `stem-3`... that does not exist with this ending. */
export function unusedPath(stem: string, ending = ''): string {
  for (let n = 1; ; n++) {
    const path = `${stem}${n === 1 ? '' : `-${n}`}${ending}`;
    if (!existsSync(path)) return path;
  }
}

/** Runs `write` in a folder that exists, and words any failure for the user. */
export function writeInto(folder: string, write: () => void): void {
  try {
    if (ranks.isFirst) mkdirSync(folder, { recursive: true });
    write();
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    refuse(folder, `cannot be written: ${message}`);
  }
}

/** The same for what is no business of the ranks after the first. */
export function writeAlone(folder: string, write: () => void): void {
  if (ranks.isFirst) writeInto(folder, write);
}

/** Returns the name of the copy. No other file is replaced, since that might be the user's own. */
function keepCopy(folder: string, path: string, stem: string, ending: string): string {
  const content = readFileSync(path);
  for (let n = 1; ; n++) {
    const name = `${stem}${n === 1 ? '' : `-${n}`}${ending}`;
    if (!existsSync(join(folder, name))) writeFileSync(join(folder, name), content);
    else if (!content.equals(readFileSync(join(folder, name)))) continue;
    return name;
  }
}

const keepMesh = (folder: string, path: string): string =>
  keepCopy(folder, path, 'mesh', extname(path).replace(/^\.(?!msh$|su2$).*/i, ''));

/** The bodies, naming copies of their files. In a folder of their own, none can meet a result's name. */
function keepGeometry(folder: string, given: readonly Body[]): Body[] {
  // Through JSON, so that no two shapes are one object, to be renamed twice.
  const bodies = JSON.parse(JSON.stringify(given)) as Body[];
  for (const [shape] of fileShapes(bodies)) {
    const [shelf, ending] = [join(folder, GEOMETRY_FOLDER), extname(shape.file)];
    mkdirSync(shelf, { recursive: true });
    const name = keepCopy(shelf, shape.file, basename(shape.file, ending), ending);
    shape.file = `${GEOMETRY_FOLDER}/${name}`;
  }
  return bodies;
}

/** Removes snapshots or checkpoints, and their folder unless it holds files of the user's. */
export function clearFolder(path: string): void {
  if (!existsSync(path)) return;
  for (const name of readdirSync(path)) if (OWN_ENTRY.test(name)) rmSync(join(path, name));
  if (readdirSync(path).length === 0) rmdirSync(path);
}

export function isRunFolder(folder: string): boolean {
  const path = join(folder, FILES.case);
  return existsSync(path) && readFileSync(path, 'utf8').startsWith(CASE_HEADING.trim());
}

/**
 * Clears what an earlier run left, and writes the case with copies of its files and of any
 * solution that it starts from. A user's own `case.yaml` is kept beside it.
 */
export function startRunFolder(folder: string, input: Case, start?: Field): void {
  const path = join(folder, FILES.case);
  writeAlone(folder, () => {
    if (existsSync(path) && !isRunFolder(folder)) {
      renameSync(path, unusedPath(join(folder, 'case.original'), '.yaml'));
    }
    for (const name of [...RESULTS, FILES.case, FILES.start])
      rmSync(join(folder, name), { force: true });
    for (const name of [FILES.snapshots, FILES.checkpoints]) clearFolder(join(folder, name));
  });
  // Every rank has read all of that solution.
  const part = start && !ranks.isFirst ? { ...start, patches: [], walls: [], elements: [] } : start;
  if (part) writeInto(folder, () => writeField(join(folder, FILES.start), part));
  writeAlone(folder, () => {
    const initial = start ? { from: FILES.start } : input.initial;
    const mesh = { ...input.mesh, file: input.mesh.file && keepMesh(folder, input.mesh.file) };
    const bodies = keepGeometry(folder, input.bodies);
    writeFileSync(join(folder, FILES.history), '');
    writeWhole(path, caseText({ ...input, bodies, initial, mesh }));
  });
}

/** Takes a folder back to a checkpoint, whose history is `rows`, to go on with these settings. */
export function reopenRunFolder(
  folder: string,
  solve: Case['solve'],
  rows: readonly HistoryRow[],
): void {
  writeAlone(folder, () => {
    const path = join(folder, FILES.case);
    const document = parseDocument(readFileSync(path, 'utf8'));
    document.set('solve', document.createNode(solve));
    for (const name of RESULTS) rmSync(join(folder, name), { force: true });
    writeWhole(path, document.toString({ lineWidth: 0 }));
    writeWhole(join(folder, FILES.history), numberTable(rows));
  });
}

/** Of all in a run's case that a resumed run may not change. */
export function caseChecksum(folder: string): number {
  const written = parse(readFileSync(join(folder, FILES.case), 'utf8')) as Case;
  const { mode, scheme } = written.solve;
  return crc32(JSON.stringify({ ...written, name: '', outputs: {}, solve: { mode, scheme } }));
}

export function appendHistory(folder: string, rows: readonly HistoryRow[]): void {
  writeAlone(folder, () =>
    appendFileSync(join(folder, FILES.history), numberTable(rows, rows[0]?.step === 0)),
  );
}

/** By default, in 3D it has as many points as a tensor polynomial needs, and otherwise some more. */
export function writeFlowGrid(path: string, field: Field, detail?: number): Grid {
  const usual = ranks.max(highestDegree(field)) + (field.domain.min.length < 3 ? 1 : 0);
  const grid = volumeGrid(field, detail ?? usual);
  writeVtu(path, field, grid, (index) => flowOn(field, grid, index));
  return grid;
}

export function writeSolution(folder: string, field: Field, walls: readonly WallPoint[]): void {
  writeInto(folder, () => {
    writeSurface(join(folder, FILES.surface), walls, field);
    // The window may be reading the folder, and takes this file to mean that the loads are there.
    writeField(join(folder, FILES.field), field);
    writeFlowGrid(join(folder, FILES.grid), field);
  });
}

/** Written last and whole, so a folder that has it is complete. */
export function writeSummary(folder: string, summary: Summary): void {
  const path = join(folder, FILES.summary);
  writeAlone(folder, () => writeWhole(path, `${JSON.stringify(summary, null, 2)}\n`));
}

function existing(folder: string, name: string): string {
  const path = join(folder, name);
  return existsSync(path)
    ? path
    : refuse(folder, `is not the folder of a run that has ended: it has no ${name}`);
}

export function readSummary(folder: string): Summary {
  const path = existing(folder, FILES.summary);
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as Summary;
  } catch (error) {
    return refuse(path, `cannot be read: ${(error as Error).message}`);
  }
}

export const readHistory = (folder: string): HistoryRow[] =>
  parseHistory(readFileSync(existing(folder, FILES.history), 'utf8'));
export const readRunField = (folder: string): Field => readField(existing(folder, FILES.field));
export const readRunCase = (folder: string): Case => readCase(existing(folder, FILES.case));

/** None where the run has no walls, or ended before it had fluxes through them. */
export function readRunLoads(folder: string, field: Field): WallLoad[] {
  const path = join(folder, FILES.surface);
  return existsSync(path) ? readSurface(path, field) : [];
}

/** By their numbers in `surface.csv`. Only the results name the walls of a mesh file or of the domain. */
export function readBodyNames(folder: string): string[] {
  const summary = existsSync(join(folder, FILES.summary)) ? readSummary(folder) : undefined;
  return (summary?.forces ?? summary?.scalar ?? summary?.yPlus ?? readRunCase(folder)).bodies.map(
    ({ name }) => name,
  );
}

/** Known from the time that the run starts solving. */
export function readRunReference(folder: string): Summary['reference'] | undefined {
  if (!existsSync(join(folder, FILES.case))) return undefined;
  const { length, area } = readRunCase(folder).reference;
  return length && area ? { length, area } : undefined;
}

/** From a run folder, or from the solution file itself. */
export function readStartField(path: string): Field {
  if (!existsSync(path)) refuse(path, 'no such run folder');
  return statSync(path).isDirectory() ? readRunField(path) : readField(path);
}
