import type { Arena, Shared } from '../kernels/arena.ts';
import type { SurfaceRule } from '../numerics/quadrature.ts';
import { unitVector, type Point } from '../numerics/space.ts';
import type { ConditionName } from '../physics/boundary/index.ts';
import { ruleOfFace, type Discretisation } from './discretisation.ts';
import type { FaceLayout } from './kernels/face-kernels.ts';

/** A condition, and the conserved state that it is given at each point. */
export interface BoundarySetting {
  condition: ConditionName;
  given(point: Point, normal: Point): ArrayLike<number>;
}

/** The face points of one thread that go through one kernel, as [row][field][lane]. */
export interface FaceBatch {
  thread: number;
  /** Absent for interior faces. */
  condition?: ConditionName;
  rows: number;
  points: Shared<Float64Array>;
}

export interface FaceStorage {
  batches: FaceBatch[];
  /** For each face, the place of each point's first field within its batch. */
  places: { batch: FaceBatch; first: number; count: number }[];
  /** The index in a batch's `points` of a field of its n-th point. */
  index(point: number, field: number): number;
}

/** Lays out the face points. A face belongs to the thread of its left element. */
export function layOutFaces(
  arena: Arena,
  discretisation: Discretisation,
  boundaries: readonly (BoundarySetting | undefined)[],
  layout: FaceLayout,
  threadOf: readonly number[],
  lanes: number,
  penalties?: readonly number[],
  velocity?: (point: Point) => Point,
): FaceStorage {
  const { mesh, elements, faceDegrees, compactRules } = discretisation;
  const settingOf = (face: number): BoundarySetting | undefined =>
    boundaries[mesh.faces[face].boundary ?? -1];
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

  const storage: FaceStorage = { batches: [], places: [], index };
  const groups = Map.groupBy(
    mesh.faces.keys(),
    (face) => `${threadOf[mesh.faces[face].left]} ${settingOf(face)?.condition}`,
  );
  for (const faces of groups.values()) {
    const rules = faces.map(ruleOf);
    const rows = Math.ceil(rules.reduce((count, rule) => count + rule.normals.length, 0) / lanes);
    const points = arena.doubles(rows * layout.fields * lanes);
    const batch = {
      thread: threadOf[mesh.faces[faces[0]].left],
      condition: settingOf(faces[0])?.condition,
      rows,
      points,
    };
    const write = (point: number, first: number, values: ArrayLike<number>): void => {
      for (let i = 0; i < values.length; i++) points.values[index(point, first + i)] = values[i];
    };
    let point = 0;
    faces.forEach((face, f) => {
      const setting = settingOf(face);
      const stiffness =
        layout.stiffness < layout.centre ? [penalties?.[face] ?? stiffnessAt(face)] : [];
      storage.places[face] = { batch, first: point, count: rules[f].normals.length };
      rules[f].normals.forEach((normal, q) => {
        if (setting) write(point, layout.port, setting.given(rules[f].points[q], normal));
        if (velocity) write(point, layout.velocity, velocity(rules[f].points[q]));
        write(point, layout.stiffness, stiffness);
        write(point++, layout.normal, normal);
      });
    });
    storage.batches.push(batch);
  }
  return storage;
}
