import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';

export type { Case } from './case/defaults.ts';
export { parseCase, type ParseOptions } from './case/parse.ts';
export { readCase } from './case/read.ts';
export type { MeshSummary } from './dg/mesh-summary.ts';
export { InputError, type InputIssue } from './errors/input-error.ts';
export { readHistory, readSummary } from './io/run-folder.ts';
export type { RunStatus, Summary } from './io/summary.ts';
export type { HistoryRow } from './io/tables.ts';
export type { ForceCoefficients } from './march/forces.ts';
export type { Picture } from './post/picture.ts';
export type { FlowValues } from './post/quantities.ts';
export { meshCase, previewMesh, type MeshPreview, type MeshReport } from './run/preview.ts';
export type { SolverMessage } from './run/progress.ts';
export { runCase, type RunOptions } from './run/run.ts';
export { probeRun, readPicture } from './run/stored.ts';

/** The command line's script. Forked, it sends SolverMessages and stops on `{ type: 'stop' }`. */
export const solverEntry: string = fileURLToPath(
  new URL(`./cli/main${extname(import.meta.url)}`, import.meta.url),
);
