import { join } from 'node:path';
import type { Case } from '../case/defaults.ts';
import { locateError } from '../case/parse.ts';
import { summariseMesh, type MeshSummary } from '../dg/mesh-summary.ts';
import { writeInto } from '../io/run-folder.ts';
import { writeVtu } from '../io/vtk.ts';
import { volumeGrid } from '../post/grid.ts';
import { cellKind, layoutOf, type Layout } from '../post/layout.ts';
import { meshPicture, type Picture } from '../post/picture.ts';
import { buildProblem } from './problem.ts';
import { countUnknowns, estimateMemory } from './memory.ts';
import { isImplicit } from './scheme.ts';
import { caseWarnings } from './warnings.ts';

/** What `mesh --json` prints. */
export interface MeshReport {
  mesh: MeshSummary;
  unknowns: number;
  memoryBytes: number;
  warnings: string[];
}

export interface MeshPreview extends MeshReport {
  picture: Picture;
}

function meshOnly(input: Case): { report: MeshReport; layout: Layout } {
  try {
    const problem = buildProblem(input);
    const { discretisation } = problem;
    const { method, solve } = problem.case;
    return {
      report: {
        mesh: summariseMesh(discretisation),
        unknowns: countUnknowns(problem),
        memoryBytes: estimateMemory(
          problem,
          method,
          isImplicit(solve.scheme),
          solve.mode === 'steady',
        ),
        warnings: caseWarnings(problem),
      },
      layout: layoutOf(discretisation.mesh, problem.boundaries),
    };
  } catch (error) {
    throw locateError(error, input);
  }
}

/** Meshes a case, and with `out` writes `mesh.vtu` in that folder. */
export function meshCase(input: Case, out?: string): MeshReport {
  const { report, layout } = meshOnly(input);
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
  return { ...report, picture: meshPicture(layout) };
}
