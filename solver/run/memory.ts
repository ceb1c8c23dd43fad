import { totalmem } from 'node:os';
import { exponents, type PolynomialSpace } from '../basis/space.ts';
import { REGISTERS } from '../dg/element-batches.ts';
import { faceLayout } from '../dg/kernels/face-kernels.ts';
import type { OperatorSetup } from '../dg/operator.ts';
import { solutionOffsets } from '../dg/solution.ts';
import { MAX_BYTES } from '../kernels/arena.ts';
import { GMRES_VECTORS } from '../linear/gmres.ts';
import { legsKept } from '../march/anderson.ts';
import { ranksOnMachine } from '../parallel/launch.ts';
import type { Equations } from '../physics/equations.ts';
import type { SchemedCase } from './scheme.ts';

/** The runtime with its workers, and the objects that describe one element. */
const BASE_BYTES = 200e6;
const BYTES_PER_ELEMENT = { explicit: 6000, implicit: 25_000 };
/** Outside the shared memory: the initial state, the last sample, its rate, and the output. */
const SOLUTION_COPIES = 5;
/** The blocks of degree 1 for each element that a coarse level takes at most, with its fill. */
const COARSE_BLOCKS = { usual: 90, oneWay: 28 };

/** Of the machine's memory: the most that is taken for what the case did not spell out. */
const MACHINE_SHARE = 0.7;

/** What the tables of cut elements, and the meshes that are kept, add to the peak of a run that adapts in 3D. */
const UNCOUNTED = 0.3;

/** Past so many unknowns, a mesh that cannot be run is not previewed either: that would take minutes. */
const PREVIEW_UNKNOWNS = 5e6;

interface Space {
  order: number;
  space: PolynomialSpace['kind'];
}

export function countUnknowns({ discretisation, equations }: OperatorSetup): number {
  return solutionOffsets(discretisation, equations.variables)[discretisation.elements.length];
}

/** The unknowns of a whole cell. */
function cellUnknowns({ order, space }: Space, { dimension, variables }: Equations): number {
  const frame = { origin: new Array<number>(dimension).fill(0), matrix: [] };
  return variables * exponents({ kind: space, degree: order, frame }).length;
}

/** The shared memory that a whole cell takes. */
function sharedBytes(space: Space, equations: Equations, isImplicit: boolean): number {
  const { dimension, variables } = equations;
  const size = cellUnknowns(space, equations);
  const facePoints = dimension * (space.order + 1) ** (dimension - 1);
  const { fields, fixed } = faceLayout(equations);
  const operator = 8 * ((REGISTERS + 1) * size + (fields + fixed.fields + 1) * facePoints);
  if (!isImplicit) return operator;
  const linear = Math.min(size, variables * (dimension + 1));
  const coarse = COARSE_BLOCKS[equations.isOneWay ? 'oneWay' : 'usual'];
  const blocks = 4 * ((2 * dimension + 1.5) * size * (size + linear) + coarse * linear ** 2);
  return 2 * operator + blocks + 8 * GMRES_VECTORS * size;
}

function peakBytes(cells: number, space: Space, equations: Equations, isImplicit: boolean): number {
  const objects = BYTES_PER_ELEMENT[isImplicit ? 'implicit' : 'explicit'];
  const copies = 8 * SOLUTION_COPIES * cellUnknowns(space, equations);
  return BASE_BYTES + cells * (objects + copies + sharedBytes(space, equations, isImplicit));
}

/** In a container, its own limit counts. */
const machineBytes = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** What a mesh that adapts may grow to, where the case does not say. */
export const usualBudget = (): number => Math.min(MAX_BYTES, MACHINE_SHARE * machineBytes());

/**
 * Whether a steady run with elements of these degrees stays within its case's budget. Its estimate
 * holds one degree more beside it, with a second copy of that matrix's diagonal.
 */
export function fitsBudget(
  { case: { method, mesh }, equations }: { case: SchemedCase; equations: Equations },
  degrees: readonly number[],
  isEstimated: boolean,
): boolean {
  let [shared, peak] = [0, BASE_BYTES];
  for (const [degree, { length }] of Map.groupBy(degrees, (degree) => degree)) {
    const spaces = (isEstimated ? [degree, degree + 1] : [degree]).map((order) => ({
      order,
      space: method.space,
    }));
    const largest = spaces[spaces.length - 1];
    const diagonal = isEstimated ? 4 * cellUnknowns(largest, equations) ** 2 : 0;
    peak += length * diagonal;
    shared += length * (sharedBytes(largest, equations, true) + diagonal);
    for (const space of spaces) peak += peakBytes(length, space, equations, true) - BASE_BYTES;
  }
  const budget = (mesh.adapt?.memory ?? Infinity) * 2 ** 30;
  peak += UNCOUNTED * (peak - BASE_BYTES);
  return shared <= MAX_BYTES && peak <= Math.min(budget, MACHINE_SHARE * machineBytes());
}

/** Why so many cells do not fit on so many ranks, if they do not, and what to change. */
export function sizeFault(
  cells: number,
  space: Space,
  equations: Equations,
  isImplicit: boolean,
  sharers = 1,
): string | undefined {
  const gib = (bytes: number): string => (bytes / 2 ** 30).toFixed(1);
  const fault = (bytes: number, limit: string): string =>
    `its ${cells} cells would need ${gib(bytes)} GiB, and ${limit}; raise mesh.wallSize, use fewer cells, a symmetry side, more --ranks or a lower method.order${isImplicit ? ', or solve.scheme: ssprk53' : ''}`;
  const shared = cells * sharedBytes(space, equations, isImplicit);
  if (shared > sharers * MAX_BYTES) return fault(shared, `the solver can use ${4 * sharers}`);
  const here = Math.min(sharers, ranksOnMachine());
  const peak = here * peakBytes(cells / sharers, space, equations, isImplicit);
  const machine = machineBytes();
  return peak > machine ? fault(peak, `this machine has ${gib(machine)}`) : undefined;
}

export function fitsImplicitly(cells: number, space: Space, equations: Equations): boolean {
  return !sizeFault(cells, space, equations, true);
}

export function isWorthShowing(cells: number, space: Space, equations: Equations): boolean {
  return cells * cellUnknowns(space, equations) <= PREVIEW_UNKNOWNS;
}

export function estimateMemory(
  setup: OperatorSetup,
  space: Space,
  isImplicit: boolean,
  isSteady: boolean,
): number {
  const unknowns = countUnknowns(setup);
  const legs = isSteady && !isImplicit ? 2 * legsKept(unknowns) : 0;
  let bytes = BASE_BYTES + 8 * legs * unknowns;
  const byDegree = Map.groupBy(setup.discretisation.elements, (element) => element.space.degree);
  for (const [order, { length }] of byDegree)
    bytes += peakBytes(length, { ...space, order }, setup.equations, isImplicit) - BASE_BYTES;
  return bytes;
}
