import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import type { Case } from '../../../solver/case/defaults.ts';
import { readCase } from '../../../solver/case/read.ts';
import { conditionsOf, type Conditions } from '../../../solver/display/conditions.ts';
import { refuse } from '../../../solver/errors/input-error.ts';
import { findCheckpoint } from '../../../solver/io/checkpoints.ts';
import { readField } from '../../../solver/io/field-file.ts';
import { FILES, isRunFolder } from '../../../solver/io/run-folder.ts';
import type { Summary } from '../../../solver/io/summary.ts';
import { parseHistory, type HistoryRow } from '../../../solver/io/tables.ts';
import { checkRunCase } from '../archive/foreign-run.ts';
import { withSettings } from '../runs/run-text.ts';
import { fingerprintOf } from './fingerprint.ts';
import { readCaseText, readJson, readText } from './foreign-files.ts';

/** A case file, and the folder that the paths in it start from. */
export interface PlacedText {
  text: string;
  base: string;
}

/** A run folder that has been checked. */
export interface Member extends PlacedText {
  point: number;
  folder: string;
  conditions: Conditions;
  summary?: Summary;
  history: HistoryRow[];
  fingerprint: string;
  /** Why one that is unfinished cannot be resumed. */
  caveat?: string;
}

const HEADING = /^step(,\w+)+$/;
const ROW = /^\d{1,15}(,(-?[\d.]+(e[-+]?\d+)?|NaN|-?Infinity)?)+$/i;

/** JSON has null for what was not finite, as in a run that diverged. */
const figure = z.number().nullable();
const byBody = z.object({ bodies: z.array(z.object({ name: z.string() })) });

/** What the window counts on. */
const summarySchema = z.object({
  status: z.enum(['converged', 'finished', 'stopped', 'not-converged', 'diverged']),
  forces: byBody.extend({ cd: figure, cl: figure }).optional(),
  scalar: byBody.optional(),
  heat: byBody.optional(),
  reference: z.object({ length: z.number(), area: z.number() }),
  mesh: z.object({ elements: z.number() }),
  unknowns: z.number(),
  steps: z.number(),
  seconds: z.number(),
  warnings: z.array(z.string()),
});

export const placedText = (path: string): PlacedText => ({
  text: readCaseText(path),
  base: dirname(path),
});

/** A run may have been given a later end than its case file has, which resuming must not undo. */
function writtenCase(path: string, solved: Case): PlacedText {
  const { text, base } = placedText(path);
  const { solve } = readCase(path);
  const changes = (['endTime', 'maxSteps'] as const)
    .filter((key) => solve[key] !== undefined && solve[key] !== solved.solve[key])
    .map((key) => [`solve.${key}`, solved.solve[key]]);
  return {
    text: changes.length > 0 ? withSettings(text, Object.fromEntries(changes)) : text,
    base,
  };
}

function checkedHistory(folder: string, summary?: Summary): HistoryRow[] {
  const path = join(folder, FILES.history);
  const text = readText(path);
  const lines = text.split(/\r?\n/);
  // Only a run that was killed may end within a line.
  const isWhole = lines.pop() === '' && (lines.length > 1 || !summary?.steps);
  if (summary && !isWhole) refuse(path, 'is cut short, or is not as Cutwater writes it');
  const bad = lines.findIndex((line, i) => line.trim() && !(i === 0 ? HEADING : ROW).test(line));
  if (bad >= 0) refuse(path, `is not as Cutwater writes it, at line ${bad + 1}`);
  return parseHistory(text);
}

function caveatOf(folder: string, summary?: Summary): string | undefined {
  if (summary && summary.status !== 'stopped') return undefined;
  const { path, faults } = findCheckpoint(folder);
  if (path || (!summary && faults.length === 0)) return undefined;
  return `${faults[0] ?? `${join(folder, FILES.checkpoints)}: is missing`}, so that run cannot be resumed.`;
}

/** `input` is its case as the user wrote it, where that has come too. */
export async function readMember(folder: string, point: number, input?: string): Promise<Member> {
  const [own, ending, field] = [FILES.case, FILES.summary, FILES.field].map((name) =>
    join(folder, name),
  );
  const filled = placedText(own);
  if (!isRunFolder(folder)) refuse(own, 'was not written by a run, or has lost its first line');
  checkRunCase(folder, FILES.case);
  const solved = readCase(own);
  const summary = existsSync(ending) ? (readJson(ending, summarySchema) as Summary) : undefined;
  if (summary && !existsSync(field)) refuse(field, 'is missing');
  if (summary) readField(field);
  const history = checkedHistory(folder, summary);
  return {
    ...(input && existsSync(input) ? writtenCase(input, solved) : filled),
    point,
    folder,
    conditions: conditionsOf(solved),
    summary,
    history,
    fingerprint: await fingerprintOf(folder),
    caveat: caveatOf(folder, summary),
  };
}
