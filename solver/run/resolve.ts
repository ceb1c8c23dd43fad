import type { Case } from '../case/defaults.ts';
import { MACH_RANGE } from '../case/schema.ts';
import { refuse } from '../errors/input-error.ts';
import { vertices, type Loop } from '../geometry/curve.ts';
import { boundingBox, centre, extent, type Box, type Point } from '../numerics/space.ts';
import { gasOf } from '../physics/free-stream.ts';
import { siStream } from '../physics/units.ts';

/** A case with every default filled in. Run again, it gives the same result. */
export interface ResolvedCase extends Case {
  reference: { length: number; area: number; origin: Point };
  domain: Case['domain'] & Box;
}

/** The distance to a default far field, in sizes of the bodies taken together. */
const FAR_FIELD = 1024;
/** Reference lengths that the stream travels at most in an unsteady run with no end time. */
const DEFAULT_DURATION = 300;
/** Such a run ends once its mean drag is this sure. */
const DEFAULT_UNCERTAINTY = 1e-3;
/** Solution points along the longest axis of a grid with no bodies, at medium resolution. */
const POINTS_ACROSS = [800, 96, 32];

/** The size of cells relative to those of medium resolution at degree 3. */
export function coarseness({ mesh, method }: Case): number {
  return (
    { coarse: 2, medium: 1, fine: 0.6 }[mesh.resolution] *
    (Math.max(method.order + 1, 1.5) / 4) ** 1.25
  );
}

/** The size of the largest body, or the reference length if the user gave a smaller one than its own. */
export function bodySize(outline: readonly Loop[], referenceLength: number): number {
  const sizes = outline.map((loop) => extent(boundingBox(vertices(loop))));
  const largest = Math.max(...sizes.flat());
  const isStandIn = referenceLength < 0.999 * Math.max(...sizes.map((size) => size[0]));
  return isStandIn ? referenceLength : largest;
}

/**
 * A laminar layer is about size / √Re thick, and one cell of degree 3 resolves it. An inviscid wall
 * needs more cells than a thick layer does, since nothing damps the vorticity that its errors make.
 */
function defaultWallSize(input: Case, size: number, referenceLength: number): number {
  const layer = input.flow ? Math.sqrt(size * gasOf(input, referenceLength).mu) : Infinity;
  const usual = input.equations === 'euler' ? size / 10 : Math.min(size / 8, 1.2 * layer);
  return Number((coarseness(input) * usual).toPrecision(3));
}

/** A cube round the bodies. It is the same at every resolution, so that refining changes the mesh alone. */
function defaultDomain(bounds: Box): Box {
  const half = FAR_FIELD * Number(Math.max(...extent(bounds)).toPrecision(9));
  return { min: centre(bounds).map((x) => x - half), max: centre(bounds).map((x) => x + half) };
}

/** The size, within 12 % of `wanted`, that 4 to 8 root cells across a cube can halve down to. */
function nearestCellSize(cube: Box, wanted: number): number {
  const cells = extent(cube)[0] / wanted;
  const perRoot = 2 ** Math.floor(Math.log2(cells / 4));
  return extent(cube)[0] / (Math.round(cells / perRoot) * perRoot);
}

function defaultCells(input: Case, domain: Box): number[] {
  const sides = extent(domain);
  const size =
    input.mesh.wallSize ??
    (4 * coarseness(input) * Math.max(...sides)) / POINTS_ACROSS[sides.length - 1];
  return sides.map((side) => Math.max(1, Math.round(side / size)));
}

export function resolveCase(input: Case, outline: readonly Loop[]): ResolvedCase {
  const { min, max } = input.domain;
  const bounds = outline.length > 0 ? boundingBox(outline.flatMap(vertices)) : undefined;
  // A traced outline is good to about ten digits, and its size is usually a round number.
  const length = input.reference.length ?? (bounds ? Number(extent(bounds)[0].toPrecision(9)) : 1);
  const origin = input.reference.origin ?? new Array<number>(input.dimension).fill(0);
  const reference = {
    length,
    area: input.reference.area ?? length ** (input.dimension - 1),
    origin,
  };

  let mesh = input.mesh;
  let box = { min: min ?? [], max: max ?? [] };
  if (bounds && !mesh.cells) {
    if (!min) box = defaultDomain(bounds);
    const usual = defaultWallSize(input, bodySize(outline, length), length);
    mesh = { ...mesh, wallSize: mesh.wallSize ?? (min ? usual : nearestCellSize(box, usual)) };
  } else {
    mesh = { ...mesh, wallSize: undefined, cells: mesh.cells ?? defaultCells(input, box) };
  }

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
    reference,
    domain: { ...box, boundaries: input.domain.boundaries },
    mesh,
    solve: {
      ...solve,
      endTime: isOpenEnded ? (DEFAULT_DURATION * length) / (si?.speed ?? 1) : solve.endTime,
      forceTolerance: solve.forceTolerance ?? (isOpenEnded ? DEFAULT_UNCERTAINTY : undefined),
    },
  };
}
