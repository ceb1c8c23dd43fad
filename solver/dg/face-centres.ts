import type { Arena } from '../kernels/arena.ts';
import { innerProduct, range, total } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import type { Call } from '../parallel/team.ts';
import type { Equations } from '../physics/equations.ts';
import { ruleOfFace, type Discretisation } from './discretisation.ts';
import type { FaceBatch, FaceStorage } from './face-batches.ts';
import { faceLayout } from './kernels/face-kernels.ts';
import { centreKernel } from './kernels/taylor.ts';
import { putLane } from './lanes.ts';

/** In radians. No one normal can stand for a face that turns by more, as at an edge. */
const MOST_TURN = 0.5;

/** Points that share a mean. */
interface Group {
  places: number[];
  shares: number[];
  normal: Point;
}

function groupsOf(
  discretisation: Discretisation,
  faces: FaceStorage,
  face: number,
  side?: number,
): Group[] {
  const { batch, first, count } = faces.placeOf(face, side);
  const places = range(count).map((q) => batch.points.position + faces.index(first + q, 0));
  const { weights, normals } = ruleOfFace(discretisation, face);
  const area = total(weights);
  const isGentle = normals.every(
    (normal) => innerProduct(normal, normals[0]) > Math.cos(MOST_TURN),
  );
  // A point that is its own mean has Gauss's flux, which a higher degree needs. The axis has no area.
  if (discretisation.faceDegrees[face] > 1 || !isGentle || !(area > 0))
    return places.map((place, q) => ({ places: [place], shares: [1], normal: normals[q] }));
  const shares = weights.map((weight) => weight / area);
  const normal = normals[0].map((_, k) =>
    innerProduct(
      shares,
      normals.map((each) => each[k]),
    ),
  );
  return [{ places, shares, normal }];
}

/** For Taylor quadrature: stores each face's mean normal, and gives the calls that find its mean states. */
export function centreCalls(
  arena: Arena,
  discretisation: Discretisation,
  equations: Equations,
  faces: FaceStorage,
  lanes: number,
): Map<FaceBatch, Call[]> {
  if (!equations.isTaylor) return new Map();
  const kernel = centreKernel(equations, faceLayout(equations), lanes);
  const firstNormal = faceLayout(equations).centre + 2 * equations.variables;
  const callOn = (thread: number, groups: Group[]): Call => {
    const [blocks, count] = [Math.ceil(groups.length / lanes), groups[0].places.length];
    const size = blocks * count * lanes;
    const [places, shares] = [arena.integers(size), arena.doubles(size)];
    for (const slot of range(blocks * lanes)) {
      // An idle lane repeats the last face.
      const group = groups[Math.min(slot, groups.length - 1)];
      putLane(places.values, slot, lanes, group.places);
      putLane(shares.values, slot, lanes, group.shares);
    }
    const parameters = { blocks, count, places: places.position, shares: shares.position };
    return { thread, kernel, parameters };
  };
  return new Map(
    faces.batches.map((batch) => {
      const all = batch.faces.flatMap((face) =>
        groupsOf(discretisation, faces, face, batch.seam?.side),
      );
      const { position, values } = batch.points;
      for (const { places, normal } of all)
        for (const place of places)
          normal.forEach((n, k) => (values[place - position + (firstNormal + k) * lanes] = n));
      const alike = Map.groupBy(all, ({ places }) => places.length);
      return [batch, [...alike.values()].map((groups) => callOn(batch.thread, groups))];
    }),
  );
}
