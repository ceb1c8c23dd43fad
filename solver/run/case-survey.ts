import type { Case } from '../case/defaults.ts';
import { sideNames } from '../case/schema.ts';
import { InputError, refuse, type InputIssue } from '../errors/input-error.ts';
import { buildGeometry } from '../geometry/bodies.ts';
import { boundingBox, extent, type Box, type Point } from '../numerics/space.ts';
import { blockage, domainWarnings } from './adequacy.ts';
import { flowDoubts, placementDoubts, streamKey } from './doubts.ts';
import { sampleFormulas, type FormulaSample } from './formula-samples.ts';
import { initialProfiles, type InitialProfile } from './initial-profiles.ts';
import { firstNamedBoundary } from './mesh-file.ts';
import { modelDoubts, type Doubt } from './model-doubts.ts';
import { planOf, sceneOf, type OpenedScene, type Scene } from './plan.ts';
import { freeStandingBodies } from './problem.ts';
import type { ResolvedCase } from './resolve.ts';
import { isSupersonic } from './shock-risk.ts';
import { bodyWidth, mayShedInSpace, SHEDDING_REYNOLDS } from './wake-width.ts';

/** What can be said of a case without meshing it. */
export interface CaseSurvey {
  /** With the defaults that a run would take. Of each body, only the name and the wall. */
  settings: ResolvedCase;
  /** Round all bodies. */
  bounds?: Box;
  /** Those that the fluid may touch, by their names in `domain.boundaries`. */
  boundaries: string[];
  /** The course of each named boundary of a 2D mesh file, as short lines of two or three points. */
  traces: Record<string, Point[][]>;
  /** Where the case gives its domain: the share of its cross-section that the bodies fill. */
  blockage?: number;
  /** By key. */
  formulas: Record<string, FormulaSample>;
  /** Of a 1D case. */
  profiles: InitialProfile[];
  doubts: Doubt[];
  /** Why a run would not start. */
  refusals: InputIssue[];
}

/** A 2D body that is thinner than this share of its length keeps a steady wake as long as a sphere does. */
const SLENDER = 0.3;
const MOST_TRACED = 1500;

function sheddingDoubts(scene: Scene): InputIssue[] {
  const { case: input, gas } = scene;
  const bodies = freeStandingBodies(scene);
  const hasWake = input.flow && input.equations === 'navier-stokes' && bodies.length > 0;
  if (!hasWake || input.solve.mode !== 'steady' || input.isAxisymmetric || isSupersonic(scene))
    return [];
  const width = bodyWidth(scene);
  const length = Math.max(...bodies.map(({ points }) => extent(boundingBox(points))[0]));
  const onset = SHEDDING_REYNOLDS[width < SLENDER * length ? 'compact' : 'long'];
  if (!(input.dimension === 3 ? mayShedInSpace(scene) : width / gas.mu > onset)) return [];
  const message =
    'This flow may shed vortices at this Reynolds number, which only an unsteady run shows.';
  return [{ key: streamKey(scene, 'reynolds'), message }];
}

function refusalsOf(attempt: () => void): InputIssue[] {
  try {
    attempt();
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.issues;
    throw error;
  }
}

/** Whether a side lies beyond the vessel that holds all the fluid. */
function isDry({ case: { domain }, geometry }: Scene, name: string): boolean {
  const vessel = geometry.surfaces.find(({ isVessel }) => isVessel);
  const side = sideNames.findIndex((each) => each === name);
  if (!vessel || side < 0) return false;
  const [{ min, max }, k] = [boundingBox(vessel.points), side >> 1];
  const gap = side & 1 ? domain.max[k] - max[k] : min[k] - domain.min[k];
  return gap > 1e-6 * (max[k] - min[k]);
}

function boundaryNames(scene: OpenedScene): string[] {
  const { case: input, file } = scene;
  if (!file) return Object.keys(input.domain.boundaries).filter((name) => !isDry(scene, name));
  const used = new Set(file.background.faces.map(({ boundary }) => boundary));
  const sides = sideNames.filter((_, side) => side < 2 * input.dimension && used.has(side));
  return [...sides, ...file.background.boundaries.map(({ name }) => name)];
}

function tracesOf({ case: input, file }: OpenedScene): CaseSurvey['traces'] {
  if (!file || input.dimension === 3) return {};
  const { faces, boundaries } = file.background;
  const byBoundary = Map.groupBy(faces, ({ boundary }) => boundary);
  const traces = boundaries.map(({ name }, i) => {
    const lines = (byBoundary.get(firstNamedBoundary(input) + i) ?? []).flatMap(({ patch }) =>
      patch.kind === 'facets' ? patch.facets.map(({ nodes }) => nodes) : [],
    );
    return [name, lines.filter((_, j) => j % Math.ceil(lines.length / MOST_TRACED) === 0)];
  });
  return Object.fromEntries(traces);
}

/**
 * `withCells` lays out the cells too, without cutting them, for the defaults and limits
 * that follow from their number. Throws an InputError where the bodies cannot be built.
 */
export function surveyCase(input: Case, withCells: boolean, build = buildGeometry): CaseSurvey {
  const scene = sceneOf(input, build);
  const { surfaces } = scene.geometry;
  let settings = scene.case;
  const formulas = sampleFormulas(scene);
  const refusals = [
    ...refusalsOf(formulas.check),
    ...refusalsOf(() => {
      if (!withCells) return;
      const { resolved, fault } = planOf(scene);
      settings = resolved;
      if (fault) refuse('mesh', fault);
    }),
  ];
  const isInStream = input.flow && surfaces.length > 0 && !surfaces.some((each) => each.isVessel);
  const crowding = isInStream ? domainWarnings(scene) : [];
  const ofModel = modelDoubts(scene);
  return {
    settings: { ...settings, bodies: settings.bodies.map(({ name, wall }) => ({ name, wall })) },
    bounds: surfaces.length > 0 ? boundingBox(surfaces.flatMap(({ points }) => points)) : undefined,
    boundaries: boundaryNames(scene),
    traces: tracesOf(scene),
    blockage: isInStream && (input.domain.min ?? input.mesh.file) ? blockage(scene) : undefined,
    formulas: formulas.samples,
    profiles: initialProfiles(scene.case),
    doubts: [
      ...ofModel,
      ...flowDoubts(scene, surfaces.length > 0),
      ...(ofModel.length > 0 ? [] : sheddingDoubts(scene)),
      ...placementDoubts(scene),
      ...crowding.map((message) => ({ key: 'domain', message })),
    ],
    refusals,
  };
}
