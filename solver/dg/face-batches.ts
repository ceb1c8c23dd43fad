import type { Arena, Shared } from '../kernels/arena.ts';
import type { SurfaceRule } from '../numerics/quadrature.ts';
import { unitVector, type Point } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import type { ConditionName } from '../physics/boundary/index.ts';
import type { Equations } from '../physics/equations.ts';
import { ruleOfFace, type Discretisation } from './discretisation.ts';
import { everyElement } from './ghosts.ts';
import { faceLayout } from './kernels/face-kernels.ts';
import { putLane } from './lanes.ts';
import { isSeam, type Tile } from './tiles.ts';

/** A condition, and the conserved state that it is given at each point. */
export interface BoundarySetting {
  condition: ConditionName;
  given(point: Point, normal: Point): ArrayLike<number>;
}

/** Faces of which each side has a copy, with the same points in the same order. Lists run left, right. */
export interface Seam {
  /** The side that this copy serves. */
  side: number;
  ranks: number[];
  halvings: number[];
}

/** Face points that go through one kernel, as [row][field][lane]. */
export interface FaceBatch {
  thread: number;
  halvings: number;
  /** The first tile that needs them. Faces between two threads have none, and nor have seams. */
  tile?: number;
  seam?: Seam;
  /** Absent for interior faces. */
  condition?: ConditionName;
  faces: number[];
  rows: number;
  points: Shared<Float64Array>;
  /** Their normals and the like: of every row, or of one where all points are alike. */
  fixed: Shared<Float64Array>;
  isUniform: boolean;
}

export interface FacePlace {
  batch: FaceBatch;
  /** The number of its first point within the batch. */
  first: number;
  count: number;
}

export interface FaceStorage {
  batches: FaceBatch[];
  /** Where a face is kept for the element on its left (0) or its right (1). */
  placeOf(face: number, side?: number): FacePlace;
  /** The index in a batch's `points` of a field of its n-th point. */
  index(point: number, field: number): number;
}

export interface FaceContext {
  arena: Arena;
  discretisation: Discretisation;
  equations: Equations;
  boundaries: readonly (BoundarySetting | undefined)[];
  lanes: number;
  penalties?: readonly number[];
}

type Group = Omit<FaceBatch, 'rows' | 'points' | 'fixed' | 'isUniform'>;

function groupFaces({ discretisation, boundaries }: FaceContext, tiles: readonly Tile[]): Group[] {
  const { mesh, elements, halvings = [] } = discretisation;
  const tileOf = new Int32Array(elements.length);
  tiles.forEach(({ groups }, tile) => groups.flat().forEach((e) => (tileOf[e] = tile)));
  const groups = new Map<string, Group>();
  const add = (face: number, key: string, group: Omit<Group, 'faces'>): void => {
    if (!groups.get(key)?.faces.push(face)) groups.set(key, { ...group, faces: [face] });
  };
  mesh.faces.forEach(({ left, right = left, boundary = -1, patch }, face) => {
    if (isSeam(discretisation, face)) {
      const sides = [left, right];
      const pair = {
        ranks: sides.map((e) => mesh.halo?.rankOf(e) ?? ranks.rank),
        halvings: sides.map((e) => halvings[e] ?? 0),
      };
      sides.forEach((e, side) => {
        if (e >= elements.length) return;
        const { thread, halvings } = tiles[tileOf[e]];
        const seam = { ...pair, side };
        add(face, `seam ${pair.ranks} ${pair.halvings} ${side}`, { thread, halvings, seam });
      });
      return;
    }
    const [a, b] = [tiles[tileOf[left]], tiles[tileOf[right]]];
    const isBetweenThreads = a.thread !== b.thread && a.isBorder === b.isBorder;
    const tile = isBetweenThreads ? undefined : Math.min(tileOf[left], tileOf[right]);
    const [{ thread, halvings: own }, condition] = [
      tiles[tile ?? -1] ?? a,
      boundaries[boundary]?.condition,
    ];
    // In a tile of like cells, the faces across one axis are alike too.
    const isPlain = tiles[tile ?? -1]?.groups.length === 1 && patch.kind === 'flat' && !condition;
    add(face, `${tile} ${thread} ${own} ${condition} ${isPlain && patch.axis}`, {
      thread,
      halvings: own,
      tile,
      condition,
    });
  });
  return [...groups.values()];
}

export function layOutFaces(context: FaceContext, tiles: readonly Tile[]): FaceStorage {
  const { arena, discretisation, equations, boundaries, lanes, penalties } = context;
  const { mesh, faceDegrees, compactRules } = discretisation;
  const [layout, { velocity }] = [faceLayout(equations), equations];
  const elements = everyElement(discretisation);
  const index = (point: number, field: number): number =>
    (Math.floor(point / lanes) * layout.fields + field) * lanes + (point % lanes);

  // Most faces are flat and interior, and need no points of their own.
  function ruleOf(face: number): Pick<SurfaceRule, 'points' | 'normals'> {
    const { patch, right } = mesh.faces[face];
    if (patch.kind !== 'flat' || compactRules.has(face) || right === undefined || velocity)
      return ruleOfFace(discretisation, face);
    const count = (faceDegrees[face] + 1) ** (mesh.dimension - 1);
    return {
      points: [],
      normals: new Array(count).fill(unitVector(mesh.dimension, patch.axis, patch.sign)),
    };
  }

  function stiffnessAt(face: number): number {
    const { left, right = left } = mesh.faces[face];
    const [a, b] = [left, right].map(
      (e) => elements[e].template.stiffness.convective * elements[e].scale,
    );
    return Math.min(a, b) / mesh.dimension;
  }

  const places = new Array<FacePlace>(mesh.faces.length);
  const rightCopies = new Map<number, FacePlace>();
  const batches = groupFaces(context, tiles).map((group) => {
    const rules = group.faces.map(ruleOf);
    const constants = group.faces.flatMap((face, f) => {
      const { points, normals } = rules[f];
      const { fields, stiffness } = layout.fixed;
      const last = stiffness < fields ? [penalties?.[face] ?? stiffnessAt(face)] : [];
      let known: number[] = [];
      return normals.map((normal, q) =>
        !velocity && normal === normals[q - 1]
          ? known
          : (known = [...normal, ...(velocity?.(points[q]) ?? []), ...last]),
      );
    });
    const rows = Math.ceil(constants.length / lanes);
    const isUniform = constants.every((own) => own.every((value, i) => value === constants[0][i]));
    const stored = isUniform ? new Array<number[]>(lanes).fill(constants[0] ?? []) : constants;
    const fixed = arena.doubles(Math.ceil(stored.length / lanes) * layout.fixed.fields * lanes);
    stored.forEach((own, point) => putLane(fixed.values, point, lanes, own));
    const batch = {
      ...group,
      rows,
      fixed,
      isUniform,
      points: arena.doubles(rows * layout.fields * lanes),
    };
    let first = 0;
    group.faces.forEach((face, f) => {
      const { points, normals } = rules[f];
      const setting = boundaries[mesh.faces[face].boundary ?? -1];
      const place = { batch, first, count: normals.length };
      if (group.seam?.side) rightCopies.set(face, place);
      else places[face] = place;
      for (let q = 0; setting && q < normals.length; q++) {
        Array.from(setting.given(points[q], normals[q])).forEach(
          (value, v) => (batch.points.values[index(first + q, layout.port + v)] = value),
        );
      }
      first += normals.length;
    });
    return batch;
  });
  return {
    batches,
    index,
    placeOf: (face, side = 0) => (side && rightCopies.get(face)) || places[face],
  };
}
