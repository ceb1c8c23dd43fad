import type { Case } from '../case/defaults.ts';
import type { Geometry } from '../geometry/bodies.ts';
import { facetArea } from '../geometry/faceted/survey.ts';
import { commonBox } from '../geometry/levels.ts';
import { checkCellCount, type Tree } from '../mesh/tree.ts';
import type { Background } from '../mesh/unstructured/background.ts';
import { range, total } from '../numerics/arrays.ts';
import { boundingBox, contains, distance, extent, type Box } from '../numerics/space.ts';
import { equationsOf } from '../physics/equations.ts';
import { machNumber } from '../physics/free-stream.ts';
import { fitsImplicitly } from './memory.ts';
import { cellsOf, generateCells } from './meshing.ts';
import { bodySize, nearestCellSize, type ResolvedCase } from './resolve.ts';
import { isImplicit } from './scheme.ts';

/** The steps by which wall cells grow where the usual ones are too many, within each factor of two. */
const COARSENINGS = [1, 1.25, 1.5];
/** A body needs at least so many cells across it. */
const LEAST_ACROSS = 3;
/** A mesh has at least so many cells for each that its walls' area would take. */
const CELLS_PER_WALL_CELL = 2.5;
/** The same for their length in 2D, where cells grow more slowly. Round an airfoil it is about 13. */
const CELLS_PER_WALL_EDGE = 5;

interface Cells {
  sized: ResolvedCase;
  background: Tree | Background;
  /** What they were generated with. */
  detail?: number;
}

/** Roughly: that of the bodies' facets, or else half the surface of their boxes. */
function wallArea({ surfaces, facets }: Geometry, domain: Box): number {
  const boxes = surfaces.map(({ points }) => {
    const [x, y, z] = extent(commonBox([boundingBox(points), domain])).map((side) =>
      Math.max(side, 0),
    );
    return x * y + y * z + z * x;
  });
  return facets ? Math.min(2 * total(boxes), facetArea(facets)) : total(boxes);
}

/** Of the 2D walls that lie wholly within the domain. */
function wallLength({ outline }: Geometry, domain: Box): number {
  const edges = outline
    .flat()
    .filter(({ start, end }) => contains(domain, start) && contains(domain, end));
  return total(edges.map(({ start, end }) => distance(start, end)));
}

/**
 * How much finer than the wall's cells its tight curves and thin edges get, the best first. An
 * inviscid wall turns what it misses of those into drag, and an unsteady run pays for each small cell.
 */
function detailsOf(input: ResolvedCase, { facets }: Geometry): number[] {
  const { equations, solve } = input;
  if (!facets) return (machNumber(input) ?? 0) > 1 ? [4, 3, 2, 1] : [4];
  if (solve.mode === 'unsteady') return [2];
  return equations === 'euler' ? [8, 4, 2] : [4, 2];
}

/** The sizes above `usual` that are tried, the largest first. */
function coarsenings(usual: number, largest: number): number[] {
  return range(Math.ceil(Math.log2(largest / usual)) + 1)
    .flatMap((octave) => COARSENINGS.map((factor) => factor * 2 ** octave * usual))
    .filter((size) => size > usual && size <= largest)
    .reverse();
}

/** The cells of a case. In 3D they give up detail, and there or in a turbulent flow they grow if their size is open, until they fit. */
export function affordableCells(
  { mesh, domain, solve }: Case,
  wanted: ResolvedCase,
  geometry: Geometry,
): Cells {
  const { wallSize } = wanted.mesh;
  // Sizing a wall takes time and memory by its cells, long before the tree would count them.
  const mayGrow = wanted.equations === 'rans-sa' && !mesh.wallSize;
  if (wallSize && !mayGrow)
    checkCellCount((CELLS_PER_WALL_EDGE * wallLength(geometry, wanted.domain)) / wallSize);
  if (!wallSize || (wanted.dimension < 3 && wanted.equations !== 'rans-sa'))
    return { sized: wanted, background: generateCells(wanted, geometry) };
  const method = { order: wanted.method.order, space: wanted.method.space ?? 'total' };
  const isExplicit = solve.scheme !== 'auto' && !isImplicit(solve.scheme);
  const fits = (count: number): boolean =>
    isExplicit || fitsImplicitly(count, method, equationsOf(wanted));
  const isPlane = wanted.dimension < 3;
  const measure = (isPlane ? wallLength : wallArea)(geometry, wanted.domain);
  const leastCount = (size: number): number =>
    isPlane ? (CELLS_PER_WALL_EDGE * measure) / size : (CELLS_PER_WALL_CELL * measure) / size ** 2;

  function cellsAt(size: number): Cells {
    checkCellCount(leastCount(size));
    const sized = { ...wanted, mesh: { ...wanted.mesh, wallSize: size } };
    if (isPlane) return { sized, background: generateCells(sized, geometry) };
    const withDetail = (detail: number): Cells => ({
      sized,
      background: generateCells(sized, geometry, detail),
      detail,
    });
    const [first, ...lesser] = detailsOf(wanted, geometry);
    return lesser.reduce(
      (cells, detail) => (fits(cellsOf(cells.background).length) ? cells : withDetail(detail)),
      withDetail(first),
    );
  }

  if (mesh.wallSize || mesh.resolution === 'fine') return cellsAt(wallSize);
  const isAffordable = ({ background }: Cells): boolean => fits(cellsOf(background).length);
  const usual = fits(leastCount(wallSize)) ? cellsAt(wallSize) : undefined;
  if (usual && isAffordable(usual)) return usual;
  // From the coarse end, where a try costs little.
  const isCubic = !domain.min && !geometry.surfaces.some(({ isVessel }) => isVessel);
  const size = bodySize(geometry.surfaces, wanted.reference.length);
  let finest: Cells | undefined;
  for (const larger of coarsenings(wallSize, Math.max(2.5 * wallSize, size / LEAST_ACROSS))) {
    if (!fits(leastCount(larger))) break;
    const cells = cellsAt(isCubic ? nearestCellSize(wanted, wanted.domain, larger) : larger);
    if (!isAffordable(cells)) break;
    finest = cells;
  }
  return finest ?? usual ?? cellsAt(wallSize);
}
