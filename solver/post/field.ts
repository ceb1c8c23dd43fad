import type { PolynomialSpace } from '../basis/space.ts';
import type { Discretisation } from '../dg/discretisation.ts';
import { legendreCoefficients, solutionOffsets, type Solution } from '../dg/solution.ts';
import { vertices } from '../geometry/curve.ts';
import { wallRuns } from '../mesh/faces.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Box, Point } from '../numerics/space.ts';
import type { Gas } from '../physics/gas.ts';
import type { SiStream } from '../physics/units.ts';

/** Where an element's polynomial holds: a cell, or the part of it inside `polygons`. */
export interface Patch extends Box {
  element: number;
  /** An outer border, and then its holes. */
  polygons?: Point[][];
  /** Polylines: the parts of those borders that are walls. */
  walls?: Point[][];
}

/** The shape of a mesh, as far as pictures and probes need it. */
export interface Layout {
  domain: Box;
  patches: Patch[];
}

/** A flow that can be evaluated anywhere, with no mesher and no solver. */
export interface Field extends Layout {
  gas: Gas<number>;
  /** Absent where the case has no free stream. */
  streamPressure?: number;
  /** Where results are to be reported in SI. */
  si?: SiStream;
  /** Whether it is a moment of an unsteady run. */
  isUnsteady?: boolean;
  /** The conserved variables of each element, as [variable][Legendre product]. */
  elements: { space: PolynomialSpace; coefficients: Float64Array[] }[];
}

export function layoutOf({ domain, elements }: Mesh): Layout {
  const patches = elements.flatMap(({ pieces }, element) =>
    pieces.map(({ cell: { min, max }, region }) => ({
      min,
      max,
      element,
      polygons: region?.map(vertices),
      walls:
        region &&
        wallRuns(region).map((edges) => [edges[0].start, ...edges.map((edge) => edge.end)]),
    })),
  );
  return { domain, patches };
}

export function wallPoints({ patches }: Layout): Point[] {
  return patches.flatMap((patch) => patch.walls?.flat() ?? []);
}

export function fieldOf(
  discretisation: Discretisation,
  solution: Solution,
  gas: Gas<number>,
  about: Pick<Field, 'streamPressure' | 'si' | 'isUnsteady'> = {},
): Field {
  const offsets = solutionOffsets(discretisation, discretisation.mesh.dimension + 2);
  const elements = discretisation.elements.map((element, e) => ({
    space: element.space,
    coefficients: legendreCoefficients(element, solution.subarray(offsets[e], offsets[e + 1])),
  }));
  return { ...layoutOf(discretisation.mesh), gas, ...about, elements };
}
