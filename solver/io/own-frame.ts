import { deserialize, serialize } from 'node:v8';
import type { WallPoint } from '../dg/wall-fluxes.ts';
import type { Field } from '../post/field.ts';
import { placesOf, type FrameBasis } from './frame-file.ts';

/** All of a frame but its numbers. */
export interface FrameMesh extends Pick<FrameBasis, 'places'> {
  layout: Omit<Field, 'elements'>;
  elements: (Omit<Field['elements'][number], 'coefficients'> & { count: number })[];
}

/** What a frame of a run that adapts holds in place of a change from the first. It needs no other file. */
export interface OwnFlow {
  /** A packed `FrameMesh`. Equal bytes tell a reader that it has this mesh already. */
  mesh: Uint8Array;
  coefficients: Float64Array;
}

export function packMesh({ elements, ...layout }: Field, walls: readonly WallPoint[]): Uint8Array {
  return serialize({
    layout,
    elements: elements.map(({ coefficients, ...rest }) => ({
      ...rest,
      count: coefficients.length,
    })),
    places: placesOf(walls),
  } satisfies FrameMesh);
}

export const unpackMesh = (mesh: Uint8Array): FrameMesh => deserialize(mesh) as FrameMesh;

export function packCoefficients({ elements }: Field): Float64Array {
  const all = new Float64Array(elements.reduce((sum, own) => sum + own.coefficients.length, 0));
  let next = 0;
  for (const { coefficients } of elements) {
    all.set(coefficients, next);
    next += coefficients.length;
  }
  return all;
}

export function ownField({ layout, elements }: FrameMesh, all: Float64Array): Field {
  let next = 0;
  return {
    ...layout,
    elements: elements.map(({ count, ...rest }) => ({
      ...rest,
      coefficients: all.subarray(next, (next += count)),
    })),
  };
}
