import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { readSummary, type Case, type Summary } from '../../../solver/index.ts';
import { FILES, isRunFolder } from '../../../solver/io/run-folder.ts';
import { parseProjectCase } from '../case-check.ts';
import type { Project } from '../project/project.ts';
import type { Run } from '../project/runs.ts';
import { computeFlags, computeOf } from './compute.ts';

/** Outside the run folder, which stays exactly what the command line writes. */
export const caseFileOf = ({ folder }: Project): string => join(folder, 'running.yaml');

/** With every default filled in, once the solver has come that far. */
export function solvedCase(folder: string): Case | undefined {
  if (!isRunFolder(folder)) return undefined;
  return parse(readFileSync(join(folder, FILES.case), 'utf8')) as Case;
}

/** That of a run folder that is complete. */
export function summaryIn(folder: string): Summary | undefined {
  try {
    return existsSync(join(folder, FILES.summary)) ? readSummary(folder) : undefined;
  } catch {
    return undefined;
  }
}

/** The arguments that start a run, or continue it as far as its text now says. */
export function solverCommand(project: Project, { id, text }: Run): string[] {
  // An imported project brings texts that have not been held to its rules.
  const { solve } = parseProjectCase(text, project.folder);
  const folder = project.runFolder(id);
  const solved = solvedCase(folder);
  const flags = computeFlags(computeOf(project));
  if (!solved) {
    writeFileSync(caseFileOf(project), text);
    return ['run', caseFileOf(project), '--out', folder, ...flags];
  }
  const changes = (['endTime', 'maxSteps'] as const)
    .filter((key) => solve[key] !== undefined && solve[key] !== solved.solve[key])
    .flatMap((key) => ['--set', `solve.${key}=${solve[key]}`]);
  return ['resume', folder, ...changes, ...flags];
}
