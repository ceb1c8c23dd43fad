import { isViscousGas, sideBoundary } from '../case/defaults.ts';
import { isFaceted, type Geometry } from '../geometry/bodies.ts';
import { facetedModel } from '../geometry/faceted/model.ts';
import { buildMesh, treePieces, type CellChoice } from '../mesh/build.ts';
import { carve } from '../mesh/faceted/carve.ts';
import { sideOf } from '../mesh/faces.ts';
import { immerse } from '../mesh/immerse.ts';
import type { CellBox, Mesh, Pieces } from '../mesh/mesh.ts';
import { wallDegree } from '../mesh/rules.ts';
import { choosePieces, shareMesh } from '../mesh/sharing.ts';
import { automaticDemands, rootShape, within } from '../mesh/sizing.ts';
import { treeFacets } from '../mesh/tree-facets.ts';
import { Tree, type Demand } from '../mesh/tree.ts';
import type { Background } from '../mesh/unstructured/background.ts';
import { generateSimplices } from '../mesh/unstructured/generate.ts';
import { multiIndices, range } from '../numerics/arrays.ts';
import { boundingBox, boxGap, type Box } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import { machNumber, windAxes } from '../physics/free-stream.ts';
import { backgroundFor, periodicAxes } from './mesh-file.ts';
import { bodySize, coarseness, plainCellSize, type ResolvedCase } from './resolve.ts';
import { currentOf } from './scalar-sizing.ts';
import { isImplicit, type SchemedCase } from './scheme.ts';
import { roamingShocks, shockSizing } from './shock-sizing.ts';

/** Body sizes over which a wake stays fully resolved. Shed vortices need more than a bubble does. */
const WAKE_LENGTH = { steady: 2.5, unsteady: 5 };
/** Eddy viscosity smooths a wide wake, whose cells need not follow the wall's. */
const TURBULENT_WAKE_CELLS = 8;
/** An unsteady run pays for its smallest cell everywhere, and a 3D one all along each edge. */
const CORNER_REFINEMENT = { steady: 4, unsteady: 2, edge: 2 };
/** How much finer than the wall's cells tight curves may get in 2D, and narrow gaps. */
const CURVE_REFINEMENT = { steady: 256, unsteady: 16 };
const GAP_REFINEMENT = { steady: 16, unsteady: 2, space: 4 };
/** Radians of a curved wall in one cell, at medium resolution and degree 3. */
const WALL_ANGLE = 0.4;
/** By dimension: the work of a cut cell over that of a whole one. */
const CUT_COST = { tensor: [0, 1, 3, 8], modal: [0, 1, 1.5, 2.5] };

/** Whether adaptation will refine the wake as it forms, so that the case's own mesh need not. */
function findsWake({ mesh: { adapt }, solve }: ResolvedCase): boolean {
  if (!adapt || solve.mode === 'steady' || adapt.change === 'degree') return false;
  return ['detail', 'vorticity'].includes(adapt.indicator ?? 'detail');
}

function demandsOf(input: ResolvedCase, geometry: Geometry, detail?: number): Demand[] {
  const { domain, mesh, dimension, solve } = input;
  const regions = mesh.refine.map((region) => within(region, region.size));
  const { wallSize } = mesh;
  if (wallSize === undefined) return regions;
  const isViscous = isViscousGas(input);
  const size = bodySize(geometry.surfaces, input.reference.length);
  const wake = {
    direction: windAxes(input).drag,
    length: WAKE_LENGTH[solve.mode] * size,
    across: input.equations === 'rans-sa' ? TURBULENT_WAKE_CELLS / coarseness(input) : undefined,
  };
  const mach = machNumber(input) ?? 0;
  const isLifting =
    mach < 1 && !isViscous && input.flow && solve.mode === 'steady' && !input.isAxisymmetric;
  // A wall that moves with the stream has a layer only near the bodies, whose own cells hold it.
  const hasLayer = (side: number): boolean => {
    const { type, velocity } = sideBoundary(input, side);
    return (
      isViscous && ['adiabatic', 'isothermal', 'langmuir'].includes(type) && velocity !== 'stream'
    );
  };
  const { direction } = currentOf(input, geometry, domain);
  const plume = direction && { ...wake, direction };
  const automatic = automaticDemands(geometry, {
    domain,
    wallSize,
    cornerSize: wallSize / CORNER_REFINEMENT[dimension === 3 ? 'edge' : solve.mode],
    curveSize: wallSize / (detail ?? CURVE_REFINEMENT[solve.mode]),
    gapSize:
      wallSize /
      Math.min(detail ?? Infinity, GAP_REFINEMENT[dimension === 3 ? 'space' : solve.mode]),
    kuttaStream: isLifting ? wake.direction : undefined,
    bodySize: size,
    wallAngle: WALL_ANGLE * coarseness(input),
    // Little of a supersonic wake acts on its body, and in 3D its cells are wanted at the wall.
    wake:
      isViscous && input.flow && (mach < 1 || dimension < 3) && !findsWake(input) ? wake : plume,
    ...shockSizing(input, wallSize, size, detail),
    walledSides: range(2 * dimension)
      .filter(hasLayer)
      .map((side) => sideOf(domain, side)),
  });
  // The data of a scalar may vary anywhere, and not only at the bodies.
  const everywhere = within(domain, Math.max(wallSize, 2 * plainCellSize(input, domain)));
  if (input.scalar) automatic.push(everywhere);
  return [...regions, ...automatic, ...roamingShocks(input, wallSize)];
}

/**
 * The cells of a case that has no mesh file, before bodies are cut out of them. In 3D, tight curves
 * and thin edges get cells `detail` times finer than the wall's.
 */
export function generateCells(
  input: ResolvedCase,
  geometry: Geometry,
  detail?: number,
): Tree | Background {
  const { mesh } = input;
  const domain = { min: input.domain.min, max: input.domain.max };
  const shape = mesh.cells ?? rootShape(domain, mesh.wallSize ?? 0);
  const [periodic, demands] = [periodicAxes(input), demandsOf(input, geometry, detail)];
  if (mesh.type === 'cartesian') {
    const tree = new Tree(domain, shape, periodic);
    tree.refine(demands);
    return tree;
  }
  const points = geometry.surfaces.flatMap((surface) => surface.points);
  const core = points.length > 0 ? boundingBox(points) : undefined;
  const isRound = input.domain.shape === 'round';
  const simplices = generateSimplices({ domain, isRound, shape, periodic, demands, core });
  return { ...backgroundFor(input, simplices), domain };
}

export const cellsOf = (cells: Tree | Background): CellBox[] =>
  cells instanceof Tree ? cells.leaves() : cells.pieces.map(({ cell }) => cell);

function cutBodies(
  { method, dimension }: ResolvedCase,
  { outline, shapes, facets }: Geometry,
  cells: Tree | Background,
  threads: number,
  choice?: CellChoice,
): Pieces {
  const isStraight = method.wallGeometry === 'straight';
  const isTree = cells instanceof Tree;
  const pieces = isTree
    ? treePieces(cells, outline, choice)
    : choice
      ? choosePieces(cells, choice)
      : cells;
  for (const { patch } of pieces.faces) if (patch.kind === 'wall') patch.isStraight = isStraight;
  if (shapes.length === 0 || (isTree && dimension < 3)) return pieces;
  if (isFaceted(shapes)) return carve(pieces, facets?.model ?? facetedModel(shapes), threads);
  return immerse(pieces, {
    shapes,
    degree: isStraight ? 1 : wallDegree(method.order),
    facetsOf: isTree ? treeFacets(cells) : undefined,
    threads,
  });
}

/** Roughly, from whether a cell's corners lie in the fluid. */
function cellCost(input: SchemedCase, { inside, surfaces }: Geometry): (cell: Box) => number {
  const isPlain = !isImplicit(input.solve.scheme) && input.method.space === 'tensor';
  const ofCut = CUT_COST[isPlain ? 'tensor' : 'modal'][input.dimension];
  const boxes = surfaces.map(({ points }) => boundingBox(points));
  const mayBeSolid = surfaces.some(({ isVessel }) => isVessel);
  const corners = multiIndices(range(input.dimension).map(() => 2));
  return (cell) => {
    if (!mayBeSolid && boxes.every((box) => boxGap(box, cell) > 0)) return 1;
    const solid = corners.filter((ends) =>
      inside(ends.map((end, k) => (end ? cell.max : cell.min)[k])),
    );
    return solid.length === 0 ? 1 : solid.length < corners.length ? ofCut : 0;
  };
}

/** On ranks, this one's part. */
export function meshOf(
  input: SchemedCase,
  geometry: Geometry,
  cells: Tree | Background,
  threads: number,
): Mesh {
  const { stabilisation } = input.method;
  const cut = (choice?: CellChoice): Pieces => cutBodies(input, geometry, cells, threads, choice);
  const hasBodies = input.bodies.length > 0;
  return {
    ...(ranks.count > 1
      ? shareMesh({
          background: cells,
          costOf: cellCost(input, geometry),
          cut,
          hasBodies,
          stabilisation,
        })
      : buildMesh(cut(), stabilisation)),
    bodies: isFaceted(geometry.shapes) ? [] : geometry.shapes,
    isAxisymmetric: input.isAxisymmetric,
    isIrregular: !(cells instanceof Tree) && cells.boundaries.some(({ isOnBox }) => !isOnBox),
  };
}
