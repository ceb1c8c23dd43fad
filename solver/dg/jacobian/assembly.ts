import type { Arena, Shared } from '../../kernels/arena.ts';
import type { BlockAlgebra } from '../../linear/jobs.ts';
import type { Level } from '../../linear/multilevel.ts';
import { longProduct, range } from '../../numerics/arrays.ts';
import { unitVector } from '../../numerics/space.ts';
import { partition } from '../../parallel/partition.ts';
import type { Phase } from '../../parallel/team.ts';
import type { ConditionName } from '../../physics/boundary/index.ts';
import { gasProperties } from '../../physics/gas.ts';
import { ruleOfFace } from '../discretisation.ts';
import { everyElement } from '../ghosts.ts';
import { padded } from '../kernels/dense-layout.ts';
import { putLane } from '../lanes.ts';
import type { OperatorSetup } from '../operator.ts';
import { penaltiesOf } from '../penalty/penalties.ts';
import { volumeData } from '../point-data.ts';
import { solutionOffsets, type Solution } from '../solution.ts';
import { faceSpans, slopeAt, widened } from '../tables.ts';
import { modalTables, type Template } from '../template.ts';
import { elementCost } from '../tiles.ts';
import { basisColumn, COUNTS, NUMBERS, SIDE, type AssemblyKernel } from './assembly-frame.ts';
import { faceAssembly, volumeAssembly } from './assembly-kernels.ts';

/** Cut elements have rules of many lengths. Rounding those up lets them share lanes. */
const POINT_GRAIN = 16;

/** BR2 is most like BR1 with the least penalty that leaves it stable. */
const BR1_PENALTY_SHARE = 0.7;

interface Tables {
  position: number;
  points: number;
  rowLength: number;
}

/** The volume of an element, or one of its faces. */
interface Item {
  kind: 'volume' | 'interior' | ConditionName;
  sides: { element: number; tables: Tables }[];
  /** On a boundary, the position of the given states. */
  given?: number;
  /** The position of a face's interior penalty. */
  penalty?: number;
  /** Whether it is a wall whose forces are reported. */
  isBody?: boolean;
  /** That of the data of its points. */
  data?: number;
}

function packTemplate(
  arena: Arena,
  template: Template,
  penaltyShare: number,
): { volume: Tables; faces: Tables[] } {
  const tables = modalTables(template);
  const { weights, values, faceWeights, normals, traces, hoops } = widened(tables);
  const [size, dimension] = [template.basis.length, normals[0].length];
  const start = basisColumn(dimension);
  const width = start + size * (1 + dimension);
  const putPoint = (
    row: Float64Array,
    weight: number,
    hoop: number,
    normal: number[],
    basis: Float64Array,
  ): void => {
    [row[0], row[1]] = [weight, hoop];
    row.set(normal, 2);
    row.set(basis.subarray(0, size), start);
    for (let k = 0, next = start + size; k < dimension; k++) {
      for (let j = 0; j < size; j++) row[next++] = slopeAt(tables, basis, k, j);
    }
  };
  const store = (
    points: number,
    length: number,
    fill: (row: Float64Array, point: number) => void,
  ): Tables => {
    const { position, values: target } = arena.doubles(points * length);
    for (let point = 0; point < points; point++) fill(target.subarray(point * length), point);
    return { position, points, rowLength: length };
  };
  const grain = template.kind === 'own' ? POINT_GRAIN : 1;
  const penalty = penaltyShare * template.penalty;
  return {
    volume: store(Math.ceil(weights.length / grain) * grain, width, (row, point) => {
      const q = Math.min(point, weights.length - 1);
      putPoint(row, weights[point] ?? 0, hoops?.volume[q] ?? 0, normals[0], values[q]);
    }),
    faces: faceSpans(tables).map(({ first, count }) =>
      store(count, width + (penalty > 0 ? count : 0), (row, point) => {
        const s = first + point;
        putPoint(row, faceWeights[s], hoops?.faces[s] ?? 0, normals[s], traces[s]);
        for (let t = 0; penalty > 0 && t < count; t++)
          row[width + t] =
            penalty * faceWeights[first + t] * longProduct(traces[s], traces[first + t]);
      }),
    ),
  };
}

/** Ghosts have no rows, and are only the second side of faces. */
function listItems(arena: Arena, { discretisation, boundaries, equations }: OperatorSetup): Item[] {
  const { elements, mesh } = discretisation;
  const penalties = penaltiesOf(discretisation, equations.diffusion);
  const firstPenalty = penalties && arena.doubles(penalties.faces).position;
  const liftingShare = equations.diffusion?.scheme === 'br1' ? BR1_PENALTY_SHARE : 1;
  const penaltyShare = penalties ? 0 : liftingShare;
  const packed = new Map<Template, ReturnType<typeof packTemplate>>();
  const uses = mesh.faces.map((): Item['sides'] => []);
  const store = (data: number[]): number => (data.length > 0 ? arena.doubles(data).position : 0);
  const volumes = everyElement(discretisation).flatMap(
    ({ template, faces }, element): Item | [] => {
      const tables = packed.get(template) ?? packTemplate(arena, template, penaltyShare);
      packed.set(template, tables);
      faces.forEach(({ face }, f) => uses[face]?.push({ element, tables: tables.faces[f] }));
      if (element >= elements.length) return [];
      const data = store(volumeData(equations, elements[element], tables.volume.points));
      return { kind: 'volume', sides: [{ element, tables: tables.volume }], data };
    },
  );
  const faces = mesh.faces.flatMap(({ boundary = -1, body }, face): Item[] => {
    const [setting, sides] = [boundaries[boundary], uses[face]];
    const penalty = (firstPenalty ?? 0) + face;
    const { velocity } = equations;
    const data = store(velocity ? ruleOfFace(discretisation, face).points.flatMap(velocity) : []);
    if (!setting)
      return [sides, sides.toReversed()]
        .filter(([{ element }]) => element < elements.length)
        .map((pair) => ({
          kind: 'interior',
          sides: pair,
          data,
          penalty,
        }));
    const { points, normals } = ruleOfFace(discretisation, face);
    const given = points.flatMap((point, q) => Array.from(setting.given(point, normals[q])));
    const isBody = body !== undefined;
    return [
      {
        kind: setting.condition,
        sides,
        given: arena.doubles(given).position,
        data,
        penalty,
        isBody,
      },
    ];
  });
  return [...volumes, ...faces.sort((a, b) => a.sides[0].element - b.sides[0].element)];
}

export interface Scaling {
  /** What each element's equations are multiplied by. */
  rows: ArrayLike<number>;
  /** What each variable, and its equation, is multiplied by. */
  variables: readonly number[];
}

/**
 * Adds shift - ∂rate/∂state, scaled, to a block matrix. It is the exact derivative of the Euler, BR2
 * and interior penalty operators. For BR1, whose stencil is wider, BR2's stands in.
 */
export class Assembly {
  /** Where to linearise: a solution, and then the ghosts' parts of it. */
  private readonly state: Float64Array;
  private readonly setup: OperatorSetup;
  private readonly lanes: number;
  private readonly threadOf: readonly number[];
  private readonly offsets: number[];
  private readonly statePosition: number;
  /** One more than there are elements, for idle lanes, whose rows count for nothing. */
  private readonly numbers: Shared<Float64Array>;
  private readonly constants: Record<'gas' | 'weights' | 'identity', number>;
  private readonly batches: { assembler: AssemblyKernel; items: Item[] }[];

  constructor(
    arena: Arena,
    setup: OperatorSetup,
    lanes: number,
    threads: number,
    scaling: Scaling,
  ) {
    const { discretisation, equations, gas } = setup;
    const elements = everyElement(discretisation);
    const threadOf = partition(discretisation.elements.map(elementCost), threads);
    this.setup = setup;
    this.lanes = lanes;
    this.threadOf = threadOf;
    this.offsets = solutionOffsets({ elements }, equations.variables);
    ({ values: this.state, position: this.statePosition } = arena.doubles(
      this.offsets[elements.length],
    ));
    this.numbers = arena.doubles((elements.length + 1) * NUMBERS.count);
    elements.forEach(({ scale }, e) => {
      this.numbers.values[e * NUMBERS.count + NUMBERS.scale] = scale;
      this.numbers.values[e * NUMBERS.count + NUMBERS.rowScale] = scaling.rows[e] ?? 0;
    });
    this.constants = {
      gas: arena.doubles(gasProperties.map((name) => gas[name])).position,
      identity: arena.doubles(
        range(2 * equations.variables).flatMap((i) => unitVector(2 * equations.variables, i)),
      ).position,
      weights: arena.doubles(scaling.variables).position,
    };
    const shape = { equations, lanes, isAxisymmetric: discretisation.mesh.isAxisymmetric ?? false };
    const shapeOf = ({ sides }: Item): string =>
      `${threadOf[sides[0].element]} ${sides[0].tables.points} ${sides.map(({ element }) => elements[element].template.basis.length)}`;
    this.batches = [...Map.groupBy(listItems(arena, setup), (item) => item.kind)].flatMap(
      ([kind, all]) => {
        const assembler =
          kind === 'volume'
            ? volumeAssembly(shape)
            : faceAssembly(shape, kind === 'interior' ? undefined : equations.boundary(kind));
        return [...Map.groupBy(all, shapeOf).values()].map((items) => ({ assembler, items }));
      },
    );
  }

  setState(state: Solution): void {
    const { offsets, setup } = this;
    const { halo } = setup.discretisation.mesh;
    this.state.set(state);
    halo
      ?.fetch((e) => state.subarray(offsets[e], offsets[e + 1]))
      .forEach((part, ghost) => this.state.set(part, offsets[halo.own + ghost]));
  }

  setShifts(shifts: Float64Array): void {
    shifts.forEach((shift, e) => (this.numbers.values[e * NUMBERS.count + NUMBERS.shift] = shift));
  }

  /** For a level whose nodes are the elements, with all their unknowns or the first of them. */
  phase(algebra: BlockAlgebra, { matrix, plan: { sizes } }: Level, isOfBodies = false): Phase {
    const { lanes, offsets } = this;
    const { variables } = this.setup.equations;
    const idle = sizes.length;
    const batches = this.batches
      .map((batch) => ({
        ...batch,
        items: batch.items.filter(({ isBody }) => isBody || !isOfBodies),
      }))
      .filter(({ items }) => items.length > 0);
    const calls = batches.map(({ assembler, items }) => {
      const blocks = Math.ceil(items.length / lanes);
      const table = algebra.arena.integers(blocks * lanes * 2 * SIDE.words);
      const words = new Int32Array(2 * SIDE.words);
      for (let slot = 0; slot < blocks * lanes; slot++) {
        const { sides, given = 0, data = 0, penalty = 0 } = items[Math.min(slot, items.length - 1)];
        words[SIDE.words + SIDE.state] = given;
        words[SIDE.data] = data;
        words[SIDE.penalty] = penalty;
        sides.forEach(({ element, tables }, side) => {
          const start = side * SIDE.words;
          words[start + SIDE.tables] = tables.position;
          words[start + SIDE.state] = this.statePosition + offsets[element];
          words[start + SIDE.numbers] =
            this.numbers.position + (slot < items.length ? element : idle) * NUMBERS.count;
          words[start + SIDE.block] = matrix.at(sides[0].element, element);
        });
        putLane(table.values, slot, lanes, words);
      }
      const { sides } = items[0];
      const counts = sides.map(({ element, tables }) => [
        (offsets[element + 1] - offsets[element]) / variables,
        sizes[element] / variables,
        tables.rowLength,
      ]);
      const parameters = {
        ...this.constants,
        blocks,
        items: table.position,
        points: sides[0].tables.points,
        counts: algebra.arena.integers(counts.flat()).position,
        longestRow: Math.max(...counts.map((row) => row[COUNTS.rowLength])),
        rows: padded(Math.max(...counts.map((row) => row[COUNTS.active]))),
        height: algebra.height(sizes[sides[0].element]),
      };
      const thread = this.threadOf[sides[0].element];
      return {
        thread,
        kernel: assembler.kernel,
        parameters,
        room: assembler.scratchSize(parameters),
      };
    });
    const room = Math.max(0, ...calls.map((call) => call.room));
    const scratch = algebra.spare.map(() => algebra.arena.doubles(room).position);
    return calls.map(({ thread, kernel, parameters }) => ({
      thread,
      kernel,
      parameters: { ...parameters, scratch: scratch[thread] },
    }));
  }
}
