import { boxFrame } from '../basis/frame.ts';
import type { PolynomialSpace } from '../basis/space.ts';
import type { WallUnits } from '../basis/wall-law.ts';
import type { Case } from '../case/defaults.ts';
import type { Discretisation } from '../dg/discretisation.ts';
import {
  legendreCoefficients,
  movedNodes,
  solutionOffsets,
  type Solution,
} from '../dg/solution.ts';
import { total } from '../numerics/arrays.ts';
import type { Gas } from '../physics/gas.ts';
import type { SiStream } from '../physics/units.ts';
import { layoutOf, type Layout } from './layout.ts';

/** A flow that can be evaluated anywhere, with no mesher and no solver. */
export interface Field extends Layout {
  gas: Gas<number>;
  /** Absent where the case has no free stream. */
  streamPressure?: number;
  /** Where results are to be reported in SI. */
  si?: SiStream;
  /** Whether it is a moment of an unsteady run. */
  isUnsteady?: boolean;
  /** Whether the solver held density and pressure above their floors at its own points. */
  isKeptPositive?: boolean;
  /** Where they were estimated: each element's part in the error of the drag. */
  dragErrors?: number[];
  /** Whether it holds one scalar, and no gas. */
  isScalar?: boolean;
  /** Only in a turbulent flow, whose eddy viscosity follows from the molecular one. */
  viscosityLaw?: Case['gas']['viscosity'];
  /** The conserved variables of each element, as [variable][Legendre product]. With `wallUnits`, each variable has the products twice, and the second count times the law of the wall. */
  elements: { space: PolynomialSpace; coefficients: Float64Array; wallUnits?: WallUnits }[];
}

export interface FieldNotes extends Pick<
  Field,
  'streamPressure' | 'si' | 'isUnsteady' | 'isKeptPositive' | 'isScalar' | 'viscosityLaw'
> {
  boundaries?: Parameters<typeof layoutOf>[1];
}

export const variablesOf = ({
  isScalar,
  viscosityLaw,
  domain,
}: Pick<Field, 'isScalar' | 'viscosityLaw' | 'domain'>): number =>
  isScalar ? 1 : domain.min.length + (viscosityLaw ? 3 : 2);

export function highestDegree({ elements }: Field): number {
  return elements.reduce((most, { space }) => Math.max(most, space.degree), 0);
}

/** Tiles along each axis of a cell that make its polynomial look smooth. */
export const usualDetail = (field: Field): number => Math.max(1, 2 * highestDegree(field));

/** A 1D field with its elements between these nodes, if any are given. */
export function placedField(field: Field, nodes?: Float64Array): Field {
  if (!nodes) return field;
  const patches = field.patches.map((patch, e) => ({
    ...patch,
    min: [nodes[e]],
    max: [nodes[e + 1]],
  }));
  const elements = field.elements.map(({ space, coefficients }, e) => ({
    space: { ...space, frame: boxFrame(patches[e]) },
    coefficients,
  }));
  return { ...field, patches, elements };
}

export function fieldOf(
  discretisation: Discretisation,
  solution: Solution,
  gas: Gas<number>,
  { boundaries, ...notes }: FieldNotes = {},
): Field {
  const variables = variablesOf({ ...notes, domain: discretisation.mesh.domain });
  const offsets = solutionOffsets(discretisation, variables);
  const sizes = discretisation.elements.map(({ template }) => variables * template.basis[0].length);
  // The system takes one large array back when it is freed, and keeps many small ones.
  const all = new Float64Array(total(sizes));
  let next = 0;
  const elements = discretisation.elements.map((element, e) => {
    const coefficients = all.subarray(next, (next += sizes[e]));
    legendreCoefficients(element, solution.subarray(offsets[e], offsets[e + 1]), coefficients);
    const { space, wallUnits } = element;
    return { space, coefficients, ...(wallUnits && { wallUnits }) };
  });
  const field = { ...layoutOf(discretisation.mesh, boundaries), gas, ...notes, elements };
  return placedField(field, movedNodes(solution, offsets[elements.length], elements.length));
}
