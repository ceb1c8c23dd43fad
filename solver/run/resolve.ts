import { sideBoundary, TRANSONIC_MACH, type Case } from '../case/defaults.ts';
import { MACH_RANGE, ROUND_SIDE } from '../case/schema.ts';
import { refuse } from '../errors/input-error.ts';
import type { Geometry, Surface } from '../geometry/bodies.ts';
import { boundingBox, centre, extent, type Box, type Point } from '../numerics/space.ts';
import { gasOf, machNumber } from '../physics/free-stream.ts';
import { siStream } from '../physics/units.ts';
import { referenceArea } from './reference.ts';
import { roamingShockSize } from './roaming-shocks.ts';
import { currentOf, scalarLayer, type Current } from './scalar-sizing.ts';
import { turbulentWallSize } from './wall-sizing.ts';

/** A case with every default filled in. Run again, it gives the same result. */
export interface ResolvedCase extends Case {
  reference: { length: number; area: number; origin: Point };
  domain: Case['domain'] & Box;
}

/** The distance to a default far field, in sizes of the bodies taken together. Their reach dies faster in space. */
const FAR_FIELD = { plane: 1024, space: 64 };
/** The same from each Mach number on. It need only hold the bow shock's subsonic part and the near wake. */
const SUPERSONIC_FAR_FIELD = [
  [2, 4],
  [1.5, 8],
  [1.25, 16],
  [1.1, 64],
];
/** Of a vessel's size: how far an open side of its domain lies within it, and a closed one outside. */
const [LID, RIM] = [1e-4, 1e-2];
/** By dimension, how much larger a simplex's box is than a cube of its volume. */
const SIMPLEX_SIZE = [0, 1, Math.SQRT2, Math.cbrt(6)];
/** A 3D mesh pays for smaller cells by the cube, and settles for this much larger ones. */
const SPACE_COARSENESS = 1.45;
/** Along a 2D body with shocks, whose place is known only to a cell. Below Mach 1 they stand on the wall, and set the forces. */
const SHOCKED_WALL_CELLS = { transonic: 40, supersonic: 20 };
/** Reference lengths that the stream travels at most in an unsteady run with no end time. */
const DEFAULT_DURATION = 300;
/** Such a run ends once its mean drag is this sure. */
const DEFAULT_UNCERTAINTY = 1e-3;
/** Solution points along the longest axis of a grid with no bodies, at medium resolution. */
const POINTS_ACROSS = [800, 96, 32];

/** The size of cells relative to those of medium resolution at degree 3. */
export function coarseness({ mesh, method, dimension, bodies, equations, solve }: Case): number {
  // On larger triangles an inviscid wall makes enough vorticity for its flow to separate.
  const isEnlarged = mesh.type === 'unstructured' && (dimension === 3 || equations !== 'euler');
  const isSolid = dimension === 3 && bodies.length > 0;
  // Degree 1 is then only the start, and the cells are made for the usual one.
  const order = solve.accuracy && method.order === 1 ? (isSolid ? 2 : 3) : method.order;
  return (
    { coarse: isSolid ? 1.5 : 2, medium: 1, fine: 0.6 }[mesh.resolution] *
    (isEnlarged ? SIMPLEX_SIZE[dimension] : 1) *
    (isSolid ? SPACE_COARSENESS : 1) *
    (Math.max(order + 1, 1.5) / 4) ** 1.25
  );
}

/** The size of the largest body, or the reference length if the user gave a smaller one than its own. */
export function bodySize(surfaces: readonly Surface[], referenceLength: number): number {
  const sizes = surfaces.map(({ points }) => extent(boundingBox(points)));
  // The span of a wing or a rod does not set its boundary layer.
  const across = (size: Point): number => Math.min(...size.slice(1));
  const largest = Math.max(
    ...sizes.map((size, i) =>
      surfaces[i].isVessel ? Math.min(...size) : Math.max(size[0], across(size)),
    ),
  );
  const isStandIn = referenceLength < 0.999 * Math.max(...sizes.map((size) => size[0]));
  return isStandIn ? referenceLength : largest;
}

export const shockedWallSize = (mach: number, size: number): number =>
  size / SHOCKED_WALL_CELLS[mach < 1 ? 'transonic' : 'supersonic'];

/**
 * A laminar layer is about size / √Re thick, and one cell of degree 3 resolves it. An inviscid wall
 * needs more cells than a thick layer does, since nothing damps the vorticity that its errors make.
 */
function defaultWallSize(
  input: Case,
  size: number,
  referenceLength: number,
  current: Current,
): number {
  const { mu } = gasOf(input, referenceLength);
  const ofFlow = input.flow ? Math.sqrt(size * mu) : Infinity;
  const layer = input.scalar ? scalarLayer(input, current, size) : ofFlow;
  const isTurbulent = input.equations === 'rans-sa' && input.flow;
  const viscous = isTurbulent ? turbulentWallSize(input, size, mu) : 1.2 * layer;
  const usual = input.equations === 'euler' ? size / 10 : Math.min(size / 8, viscous);
  const mach = machNumber(input) ?? 0;
  const hasShocks = input.dimension === 2 && mach >= TRANSONIC_MACH;
  const wanted = hasShocks ? Math.min(usual, shockedWallSize(mach, size)) : usual;
  return Number((coarseness(input) * wanted).toPrecision(3));
}

/** The distance to the default far field of a stream that is well above Mach 1, in sizes of the bodies. */
export function supersonicReach(input: Case): number | undefined {
  const mach = machNumber(input) ?? 0;
  return SUPERSONIC_FAR_FIELD.find(([least]) => mach >= least)?.[1];
}

/**
 * A cube round the bodies, of which a lone symmetry side leaves half. It is the same at every
 * resolution, so that refining changes the mesh alone.
 */
function defaultDomain(input: Case, bounds: Box): Box {
  const size = Number(Math.max(...extent(bounds)).toPrecision(7));
  const usual = FAR_FIELD[input.dimension === 3 || input.isAxisymmetric ? 'space' : 'plane'];
  const half = (supersonicReach(input) ?? usual) * size;
  // What tracing the bodies has added to a round number is taken off.
  const grain = 10 ** Math.floor(Math.log10(size) - 7);
  const middle = centre(bounds).map((x) => Number((Math.round(x / grain) * grain).toPrecision(15)));
  const box = { min: middle.map((x) => x - half), max: middle.map((x) => x + half) };
  for (let k = 1; k < input.dimension; k++) {
    const [low, high] = [0, 1].map((end) => sideBoundary(input, 2 * k + end).type === 'symmetry');
    const isAstride = bounds.min[k] <= grain && bounds.max[k] >= -grain;
    const plane = isAstride || input.isAxisymmetric ? 0 : middle[k];
    if (low && (!high || input.isAxisymmetric)) [box.min[k], box.max[k]] = [plane, plane + half];
    else if (high && !low) [box.min[k], box.max[k]] = [plane - half, plane];
  }
  return box;
}

/**
 * The box round a vessel. Where the stream or a given condition is to meet the fluid, the side lies
 * just within it, which takes the lid off a duct.
 */
function vesselDomain(input: Case, { points }: Surface): Box {
  const bounds = boundingBox(points);
  const [min, max] = [bounds.min, bounds.max].map((corner, end) =>
    corner.map((x, k) => {
      if (input.isAxisymmetric && k === 1 && end === 0) return 0;
      const isOpen =
        (k === 0 && input.flow) || sideBoundary(input, 2 * k + end).type !== 'farfield';
      return x + (end ? 1 : -1) * (isOpen ? -LID : RIM) * extent(bounds)[k];
    }),
  );
  return { min, max };
}

/**
 * The size near `wanted` that 4 to 8 root cells across a cube can halve down to. Simplices are
 * symmetric about the middle only in an even number of them.
 */
export function nearestCellSize({ mesh }: Case, cube: Box, wanted: number): number {
  const cells = extent(cube)[0] / wanted;
  const step = 2 ** Math.floor(Math.log2(cells / (mesh.type === 'unstructured' ? 2 : 4)));
  return extent(cube)[0] / (Math.round(cells / step) * step);
}

/** That of the cells of a grid with no bodies. */
export const plainCellSize = (input: Case, domain: Box): number =>
  (4 * coarseness(input) * Math.max(...extent(domain))) / POINTS_ACROSS[input.dimension - 1];

function defaultCells(input: Case, domain: Box): number[] {
  const size = input.mesh.wallSize ?? plainCellSize(input, domain);
  return extent(domain).map((side) => Math.max(1, Math.round(side / size)));
}

/** `shadows` are the frontal areas of the walls of a mesh file. */
export function resolveCase(input: Case, geometry: Geometry, shadows?: number[]): ResolvedCase {
  const { min, max, shape, boundaries } = input.domain;
  const { surfaces } = geometry;
  const bounds = surfaces.length > 0 && boundingBox(surfaces.flatMap(({ points }) => points));
  // A traced outline is good to about ten digits, and its size is usually a round number.
  const digits = input.dimension === 3 ? 7 : 9;
  const held = surfaces.filter(({ isVessel }) => !isVessel).flatMap(({ points }) => points);
  const measured = held.length > 0 ? boundingBox(held) : bounds;
  const length =
    input.reference.length ?? ((measured && Number(extent(measured)[0].toPrecision(digits))) || 1);

  let mesh = input.mesh;
  const vessel = surfaces.find(({ isVessel }) => isVessel);
  const given = { min: min ?? [], max: max ?? [] };
  const box =
    min || !bounds ? given : vessel ? vesselDomain(input, vessel) : defaultDomain(input, bounds);
  if (bounds && !mesh.cells && !mesh.file) {
    const usual = Math.min(
      defaultWallSize(input, bodySize(surfaces, length), length, currentOf(input, geometry, box)),
      coarseness(input) * roamingShockSize(input, box),
    );
    mesh = {
      ...mesh,
      wallSize: mesh.wallSize ?? (min || vessel ? usual : nearestCellSize(input, box, usual)),
    };
  } else if (!mesh.file) {
    mesh = { ...mesh, wallSize: undefined, cells: mesh.cells ?? defaultCells(input, box) };
  }

  const hasShadow = input.dimension === 3 || input.isAxisymmetric;
  const area =
    input.reference.area ??
    (hasShadow
      ? referenceArea(input, geometry, box, shadows) || length ** 2
      : length ** (input.dimension - 1));
  const origin = input.reference.origin ?? new Array<number>(input.dimension).fill(0);
  const outer = shape === 'round' && { [ROUND_SIDE]: { type: 'farfield' as const } };

  const { solve } = input;
  const isOpenEnded = solve.mode === 'unsteady' && (solve.endTime ?? solve.maxSteps) === undefined;
  const si = siStream(input);
  if (si && si.mach > MACH_RANGE.most)
    refuse(
      'flow.speed',
      `is Mach ${Number(si.mach.toPrecision(3))}; the most allowed is Mach ${MACH_RANGE.most}`,
    );
  return {
    ...input,
    reference: { length, area, origin },
    domain: { ...box, shape, boundaries: { ...outer, ...boundaries } },
    mesh,
    solve: {
      ...solve,
      endTime: isOpenEnded ? (DEFAULT_DURATION * length) / (si?.speed ?? 1) : solve.endTime,
      forceTolerance: solve.forceTolerance ?? (isOpenEnded ? DEFAULT_UNCERTAINTY : undefined),
    },
  };
}
