import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Case } from '../case/defaults.ts';
import { locateError } from '../case/parse.ts';
import { summariseMesh, type MeshSummary } from '../dg/mesh-summary.ts';
import { writeInto } from '../io/run-folder.ts';
import { writeVtu } from '../io/vtk.ts';
import { volumeGrid } from '../post/grid.ts';
import { cellKind, layoutOf, type Layout } from '../post/layout.ts';
import { meshViewer, type Viewer } from '../post/views.ts';
import { buildProblem } from './problem.ts';
import { countUnknowns } from './memory.ts';
import { caseWarnings } from './warnings.ts';

/** What `mesh --json` prints. */
export interface MeshReport {
  mesh: MeshSummary;
  unknowns: number;
  memoryBytes: number;
  /** Those of an unstructured mesh that are not sides of its box. Inner ones lie round a hole. */
  boundaries: { name: string; isInner: boolean }[];
  warnings: string[];
}

export interface MeshPreview extends MeshReport {
  viewer: Viewer;
}

function meshOnly(
  input: Case,
  threads = availableParallelism(),
): { report: MeshReport; layout: Layout } {
  try {
    const problem = buildProblem(input, threads, true);
    const { discretisation } = problem;
    return {
      report: {
        mesh: summariseMesh(discretisation),
        unknowns: countUnknowns(problem),
        memoryBytes: problem.memoryBytes,
        boundaries: problem.namedBoundaries.map(({ name, isInner }) => ({ name, isInner })),
        warnings: caseWarnings(problem),
      },
      layout: layoutOf(discretisation.mesh, problem.boundaries),
    };
  } catch (error) {
    throw locateError(error, input);
  }
}

/** Meshes a case, and with `out` writes `mesh.vtu` in that folder. */
export function meshCase(input: Case, out?: string, threads?: number): MeshReport {
  const { report, layout } = meshOnly(input, threads);
  if (!out) return report;
  const grid = volumeGrid(layout, 1);
  writeInto(out, () =>
    writeVtu(join(out, 'mesh.vtu'), layout, grid, (index) => ({
      cellKind: cellKind(layout, grid.patches[index]),
    })),
  );
  return report;
}

export function previewMesh(input: Case): MeshPreview {
  const { report, layout } = meshOnly(input);
  return { ...report, viewer: meshViewer(layout) };
}
