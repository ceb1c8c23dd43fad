import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';

export type { Case } from './case/defaults.ts';
export { locateError, parseCase, type ParseOptions } from './case/parse.ts';
export { readCase } from './case/read.ts';
export type { MeshSummary } from './dg/mesh-summary.ts';
export { InputError, type InputIssue } from './errors/input-error.ts';
export { MAX_GEOMETRY_BYTES } from './import/read.ts';
export { readHistory, readRunReference, readSummary } from './io/run-folder.ts';
export { listSnapshots, type Snapshot } from './io/snapshots.ts';
export type { RunStatus, Summary } from './io/summary.ts';
export type { HistoryRow } from './io/tables.ts';
export type { ForceCoefficients } from './march/forces.ts';
export { MAX_MESH_BYTES } from './mesh/formats/index.ts';
export { meshFormatOf } from './mesh/formats/marks.ts';
export type { AxisPlane, Picture } from './post/picture.ts';
export type { FlowValues } from './post/quantities.ts';
export type { PictureView, Viewer } from './post/views.ts';
export { viewBodies, type BodyReport } from './run/body-view.ts';
export { exportRun, type ExportOptions, type ExportReport } from './run/export.ts';
export { inspectFile, type FileReport } from './run/inspect.ts';
export { meshCase, previewMesh, type MeshPreview, type MeshReport } from './run/preview.ts';
export type { SolverMessage } from './run/progress.ts';
export { resumeRun, type ResumeOptions } from './run/resume.ts';
export { runCase, type RunOptions } from './run/run.ts';
export {
  openRun,
  type OpenRun,
  plotRun,
  probeRun,
  viewRun,
  type SurfacePlot,
} from './run/stored.ts';
export { sweepEntries, type SweepEntry } from './run/sweep-folder.ts';
export { parseVariations } from './run/sweep-values.ts';
export { runSweep, type SolvedSweep, type SweepOptions } from './run/sweep.ts';

/** The command line's script. Forked, it sends SolverMessages and stops on `{ type: 'stop' }`. */
export const solverEntry: string = fileURLToPath(
  new URL(`./cli/main${extname(import.meta.url)}`, import.meta.url),
);
