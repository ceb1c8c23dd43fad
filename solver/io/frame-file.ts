import type { WallPoint } from '../dg/wall-fluxes.ts';
import { movedNodes, type Solution } from '../dg/solution.ts';
import { ranks } from '../parallel/ranks.ts';
import { placedField, variablesOf, type Field } from '../post/field.ts';
import type { WallLoad } from '../post/wall-loads.ts';
import type { OwnFlow } from './own-frame.ts';
import { readSealed, writeSealed } from './sealed-file.ts';
import { loadOf } from './wall-load.ts';

const BASIS = { word: 'CUTBASIS', version: 2, name: 'basis of snapshots' };
const FRAME = { word: 'CUTFRAME', version: 2, name: 'snapshot' };

/** What all frames of a run have in common, beside the mesh. */
export interface FrameBasis {
  /** For each element, its functions in Legendre products. */
  functions: Float64Array[][];
  /** The run's first solution. As changes from it, single precision serves at any Mach number. */
  origin: Solution;
  places: Omit<WallPoint, 'inviscid' | 'viscous'>[];
}

export type StoredFrame = ({ change: Float32Array } | OwnFlow) & {
  /** For each place on a wall, the inviscid fluxes and then the viscous ones. */
  fluxes: Float64Array;
};

export const placesOf = (walls: readonly WallPoint[]): FrameBasis['places'] =>
  walls.map(({ body, element, point, weight, normal, height }) => ({
    body,
    element,
    point,
    weight,
    normal,
    height,
  }));

/** Here and in a frame, each rank gives its own part. */
export function writeFrameBasis(path: string, { functions, origin, places }: FrameBasis): void {
  const first = ranks.before(functions.length);
  const whole = places.map((place) => ({ ...place, element: first + place.element }));
  writeSealed(path, BASIS, { head: undefined, lists: [functions, origin, whole] });
}

export function readFrameBasis(path: string): FrameBasis {
  const [functions, origin, places] = readSealed(path, BASIS).lists;
  return { functions, origin, places } as FrameBasis;
}

export function readFrame(path: string): StoredFrame {
  const {
    head: mesh,
    lists: [values, fluxes],
  } = readSealed<Uint8Array | undefined>(path, FRAME);
  return (
    mesh ? { mesh, coefficients: values, fluxes } : { change: values, fluxes }
  ) as StoredFrame;
}

const fluxCount = ([wall]: readonly WallPoint[]): number =>
  wall ? wall.inviscid.length + wall.viscous.length : 0;

export const frameBytes = (solution: Solution, walls: readonly WallPoint[]): number =>
  4 * solution.length + 8 * walls.length * fluxCount(walls);

export function changeFrom(origin: Solution, solution: Solution): Float32Array {
  const change = new Float32Array(solution.length);
  for (let i = 0; i < change.length; i++) change[i] = solution[i] - origin[i];
  return change;
}

export function writeFrame(
  path: string,
  flow: { change: Float32Array } | OwnFlow,
  walls: readonly WallPoint[],
): void {
  const fluxes = new Float64Array(walls.length * fluxCount(walls));
  let next = 0;
  for (const { inviscid, viscous } of walls) {
    for (const flux of inviscid) fluxes[next++] = flux;
    for (const flux of viscous) fluxes[next++] = flux;
  }
  const [head, values] =
    'change' in flow ? [undefined, flow.change] : [flow.mesh, flow.coefficients];
  writeSealed(path, FRAME, { head, lists: [values, fluxes] });
}

/** `mesh` is any field of the same run. */
export function frameField(
  mesh: Field,
  { functions, origin }: FrameBasis,
  change: Float32Array,
): Field {
  const variables = variablesOf(mesh);
  const all = new Float64Array(change.length);
  let start = 0;
  const elements = mesh.elements.map(({ space }, e) => {
    const size = functions[e].length;
    for (let i = 0; i < size; i++) {
      const row = functions[e][i];
      for (let v = 0; v < variables; v++) {
        const [from, to] = [start + i * variables + v, start + v * size];
        const value = origin[from] + change[from];
        for (let k = 0; k < size; k++) all[to + k] += value * row[k];
      }
    }
    return { space, coefficients: all.subarray(start, (start += size * variables)) };
  });
  const nodes = movedNodes(origin, start, elements.length)?.map((x, i) => x + change[start + i]);
  return placedField({ ...mesh, elements }, nodes);
}

export function frameLoads(
  mesh: Field,
  { places }: Pick<FrameBasis, 'places'>,
  { fluxes }: StoredFrame,
): WallLoad[] {
  const [count, variables] = [fluxes.length / places.length, variablesOf(mesh)];
  return places.flatMap((place, i) => {
    const own = [...fluxes.subarray(i * count, (i + 1) * count)];
    const wall = { ...place, inviscid: own.slice(0, variables), viscous: own.slice(variables) };
    return own.every(Number.isFinite) ? loadOf(wall, mesh) : [];
  });
}
