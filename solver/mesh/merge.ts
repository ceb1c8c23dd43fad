import { vertices } from '../geometry/curve.ts';
import { best, product, total } from '../numerics/arrays.ts';
import { along, boundingBox, extent, type Box } from '../numerics/space.ts';
import { patchArea } from './faces.ts';
import { areaVector, facetCorners } from './facet.ts';
import type { CellBox, Face, Piece } from './mesh.ts';
import { areBackToBack, sidesOfWall, type WallSide } from './thin-walls.ts';

/** Xiao et al., section 3.3. */
const MIN_FRACTION = 0.3;
/** Surface over volume, relative to the whole cell's. The time step shrinks with it. */
const MAX_SURFACE_RATIO = 1.5;
/** Cells that a merged element may span. Without it, a narrow gap would become one element. */
const MAX_SPAN = 2.5;
/** Below this fraction a piece cannot carry a basis, and merges whatever the span. */
const NEGLIGIBLE = 1e-3;

/** A piece whose walls bulge by more than this share of it may have next to no true volume. */
const MAX_BULGE = 0.3;

export type Stabilisation = 'extension' | 'scaling';

interface Group {
  /** Indices of its pieces, the host first. */
  members: number[];
  volume: number;
  surface: number;
  bounds: Box;
  bulge: number;
  cell: CellBox;
  walls: WallSide[];
  /** The wetted area shared with each neighbour. */
  contacts: Map<Group, number>;
}

export const cellVolume = (cell: CellBox): number => cell.shape?.volume ?? product(extent(cell));
const fraction = (group: Group): number => group.volume / cellVolume(group.cell);
const joinedBounds = (a: Group, b: Group): Box =>
  boundingBox([a.bounds.min, a.bounds.max, b.bounds.min, b.bounds.max]);

function isSmall(group: Group, stabilisation: Stabilisation): boolean {
  if (fraction(group) < NEGLIGIBLE || group.bulge > MAX_BULGE * group.volume) return true;
  if (stabilisation === 'scaling') return false;
  const { shape } = group.cell;
  const cellRatio = shape
    ? shape.surface / shape.volume
    : total(extent(group.cell).map((size) => 2 / size));
  return (
    fraction(group) < MIN_FRACTION || group.surface > MAX_SURFACE_RATIO * cellRatio * group.volume
  );
}

/** The neighbour behind the largest wetted face, and in a tie the largest neighbour. */
function chooseHost(group: Group): Group | undefined {
  const fits = (other: Group): boolean => {
    const cells = [extent(group.cell), extent(other.cell)];
    return extent(joinedBounds(group, other)).every(
      (span, k) => span <= MAX_SPAN * Math.max(cells[0][k], cells[1][k]),
    );
  };
  const mustMerge = fraction(group) < NEGLIGIBLE || group.bulge > group.volume;
  const near = [...group.contacts].filter(([other]) => mustMerge || fits(other));
  const onItsSide = near.filter(
    ([other]) => !group.walls.some((wall) => other.walls.some((far) => areBackToBack(wall, far))),
  );
  const candidates = mustMerge && onItsSide.length === 0 ? near : onItsSide;
  return best(candidates, ([other, area]) => area * (1 + 1e-6 * fraction(other)))?.[0];
}

function absorb(host: Group, group: Group): void {
  host.surface += group.surface - 2 * (group.contacts.get(host) ?? 0);
  host.bounds = joinedBounds(host, group);
  if (group.volume > host.volume)
    [host.members, host.cell] = [[...group.members, ...host.members], group.cell];
  else host.members.push(...group.members);
  host.walls = host.walls.concat(group.walls);
  host.volume += group.volume;
  host.bulge += group.bulge;
  for (const [other, area] of group.contacts) {
    other.contacts.delete(group);
    if (other !== host) touch(host, other, area);
  }
  group.members = [];
}

/** The axis that a face is normal to, or a blend of them that its mirror images share. */
function axisOf(patch: Face['patch']): number {
  if (patch.kind !== 'facets') return patch.kind === 'flat' ? patch.axis : 0;
  const areas = patch.facets.map((facet) => areaVector(facetCorners(facet)));
  const squares = areas.reduce((sum, area) => along(sum, area, 1)).map((part) => part ** 2);
  return total(squares.map((square, k) => k * square)) / total(squares) || 0;
}

function touch(a: Group, b: Group, area: number): void {
  a.contacts.set(b, (a.contacts.get(b) ?? 0) + area);
  b.contacts.set(a, (b.contacts.get(a) ?? 0) + area);
}

/**
 * Groups each small piece with a neighbour, whose basis will cover both. Scaling leaves all but the least.
 * Returns the indices of each group's pieces, host first, and that of the one whose place in their
 * order it takes. Sealed specks of fluid are left out.
 */
export function mergeSmallPieces(
  pieces: readonly Piece[],
  faces: readonly Face[],
  stabilisation: Stabilisation,
): { members: number[]; place: number }[] {
  const groups = pieces.map(
    ({ cell, isCut, region, simplices = [], volume, bulge = 0 }, i): Group => {
      const points = region?.flatMap(vertices) ?? simplices.flatMap(({ corners }) => corners);
      const bounds = isCut && points.length > 0 ? boundingBox(points) : cell;
      return {
        members: [i],
        volume,
        bulge,
        surface: 0,
        bounds,
        cell,
        walls: [],
        contacts: new Map(),
      };
    },
  );
  for (const { left, right, shift, patch } of faces) {
    const area = patchArea(patch);
    groups[left].surface += area;
    groups[left].walls.push(...sidesOfWall(patch));
    if (right === undefined) continue;
    groups[right].surface += area;
    // A tie goes to the first axis and not to round-off, so that a symmetric body stays symmetric.
    const bias = 1 - 1e-7 * axisOf(patch);
    if (!shift && left !== right) touch(groups[left], groups[right], bias * area);
  }
  const cut = groups.filter((_, i) => pieces[i].isCut).sort((a, b) => a.volume - b.volume);
  for (let changed = true; changed;) {
    changed = false;
    for (const group of cut) {
      const host = group.members.length > 0 && isSmall(group, stabilisation) && chooseHost(group);
      if (host) absorb(host, group);
      changed ||= Boolean(host);
    }
  }
  return groups.flatMap((group, place) =>
    group.members.length > 0 && fraction(group) > 1e-9 ? { members: group.members, place } : [],
  );
}
