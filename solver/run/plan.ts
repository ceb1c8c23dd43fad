import type { Case } from '../case/defaults.ts';
import { buildGeometry, type Geometry } from '../geometry/bodies.ts';
import type { Tree } from '../mesh/tree.ts';
import type { Background } from '../mesh/unstructured/background.ts';
import { ranks } from '../parallel/ranks.ts';
import { equationsOf } from '../physics/equations.ts';
import { gasOf } from '../physics/free-stream.ts';
import { withStream, type Gas } from '../physics/gas.ts';
import { affordableCells } from './affordable.ts';
import { partsPerCell } from './enrichment.ts';
import { sizeFault } from './memory.ts';
import { openMeshFile, type MeshFile } from './mesh-file.ts';
import { cellsOf } from './meshing.ts';
import { bodySize, resolveCase, type ResolvedCase } from './resolve.ts';
import { currentOf } from './scalar-sizing.ts';
import { isImplicit, withScheme, type SchemedCase } from './scheme.ts';
import { shockRisk } from './shock-risk.ts';
import { withEddyLength } from './turbulent-states.ts';
import { expectedLayer } from './wall-layer.ts';
import { turbulentCells } from './wall-sizing.ts';

/** What is known of a case once its bodies are, before it has any cells. */
export interface Scene {
  case: ResolvedCase;
  geometry: Geometry;
  /** For a scalar, the stream is its peak speed. */
  gas: Gas<number>;
  /** The frontal areas of the walls of a mesh file. */
  shadows?: number[];
}

export type OpenedScene = Scene & { input: Case; file?: MeshFile };

/** The cells of a case before its bodies are cut out of them, and the method that suits them. */
export interface Plan {
  resolved: SchemedCase;
  background: Tree | Background;
  cells: number;
  /** What `generateCells` was given. */
  detail?: number;
  /** Why it is too large to run. */
  fault?: string;
}

export function sceneOf(written: Case, build = buildGeometry): OpenedScene {
  const file = written.mesh.file ? openMeshFile(written, written.mesh.file) : undefined;
  const input = file?.input ?? written;
  const immersed = build(input.bodies, input.domain);
  const geometry = { ...immersed, surfaces: [...immersed.surfaces, ...(file?.surfaces ?? [])] };
  const wanted = resolveCase(input, geometry, file?.shadows);
  const peak = wanted.scalar ? [currentOf(wanted, geometry, wanted.domain).speed] : [];
  const gas = withStream(gasOf(wanted, wanted.reference.length), peak);
  const scene = { case: wanted, geometry, gas, shadows: file?.shadows, input, file };
  if (wanted.equations !== 'rans-sa') return scene;
  const layer = expectedLayer(scene);
  const { cells } = wanted.mesh;
  const isOpen = cells && !input.mesh.cells && !input.mesh.wallSize;
  const mesh = isOpen
    ? { ...wanted.mesh, cells: turbulentCells(wanted, cells, layer) }
    : wanted.mesh;
  return { ...scene, case: { ...wanted, mesh }, gas: withEddyLength(gas, layer.thickness) };
}

export function planOf({ case: wanted, geometry, gas, input, file }: OpenedScene): Plan {
  const { sized, background, detail } = file
    ? { sized: wanted, background: file.background, detail: undefined }
    : affordableCells(input, wanted, geometry);
  const [cells, equations] = [cellsOf(background), equationsOf(sized)];
  const { surfaces } = geometry;
  const resolved = withScheme(sized, {
    cells,
    bodySize: surfaces.length > 0 ? bodySize(surfaces, sized.reference.length) : undefined,
    equations,
    gas,
    shockRisk: shockRisk({ case: sized, geometry, gas }, cells),
  });
  const { method, solve } = resolved;
  const elements = cells.length * partsPerCell(resolved);
  const fault = sizeFault(elements, method, equations, isImplicit(solve.scheme), ranks.count);
  return { resolved, background, cells: cells.length, detail, fault };
}
