import type { Arena, Shared } from '../kernels/arena.ts';
import { total } from '../numerics/arrays.ts';
import type { SurfaceRule } from '../numerics/quadrature.ts';
import { unitVector, type Point } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import type { ConditionName } from '../physics/boundary/index.ts';
import type { Equations } from '../physics/equations.ts';
import { ruleOfFace, type Discretisation } from './discretisation.ts';
import { everyElement } from './ghosts.ts';
import { faceLayout } from './kernels/face-kernels.ts';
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

type Group = Omit<FaceBatch, 'rows' | 'points'>;

function groupFaces({ discretisation, boundaries }: FaceContext, tiles: readonly Tile[]): Group[] {
  const { mesh, elements, halvings = [] } = discretisation;
  const tileOf = new Int32Array(elements.length);
  tiles.forEach(({ groups }, tile) => groups.flat().forEach((e) => (tileOf[e] = tile)));
  const groups = new Map<string, Group>();
  const add = (face: number, key: string, group: Omit<Group, 'faces'>): void => {
    if (!groups.get(key)?.faces.push(face)) groups.set(key, { ...group, faces: [face] });
  };
  mesh.faces.forEach(({ left, right = left, boundary = -1 }, face) => {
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
    add(face, `${tile} ${thread} ${own} ${condition}`, { thread, halvings: own, tile, condition });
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
    const rows = Math.ceil(total(rules.map(({ normals }) => normals.length)) / lanes);
    const batch = { ...group, rows, points: arena.doubles(rows * layout.fields * lanes) };
    const write = (point: number, first: number, values: ArrayLike<number>): void => {
      for (let i = 0; i < values.length; i++)
        batch.points.values[index(point, first + i)] = values[i];
    };
    let point = 0;
    group.faces.forEach((face, f) => {
      const setting = boundaries[mesh.faces[face].boundary ?? -1];
      const stiffness =
        layout.stiffness < layout.centre ? [penalties?.[face] ?? stiffnessAt(face)] : [];
      const place = { batch, first: point, count: rules[f].normals.length };
      if (group.seam?.side) rightCopies.set(face, place);
      else places[face] = place;
      rules[f].normals.forEach((normal, q) => {
        if (setting) write(point, layout.port, setting.given(rules[f].points[q], normal));
        if (velocity) write(point, layout.velocity, velocity(rules[f].points[q]));
        write(point, layout.stiffness, stiffness);
        write(point++, layout.normal, normal);
      });
    });
    return batch;
  });
  return {
    batches,
    index,
    placeOf: (face, side = 0) => (side && rightCopies.get(face)) || places[face],
  };
}
