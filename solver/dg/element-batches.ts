import type { Arena, Shared } from '../kernels/arena.ts';
import { range } from '../numerics/arrays.ts';
import type { Equations } from '../physics/equations.ts';
import type { DiscreteElement, Discretisation } from './discretisation.ts';
import type { FaceStorage } from './face-batches.ts';
import { packLiftings, packTables, padded } from './kernels/dense-operators.ts';
import { METRIC_COUNT, METRICS } from './kernels/element-block.ts';
import { scratchSize } from './kernels/element-kernels.ts';
import { faceLayout } from './kernels/face-kernels.ts';
import { packTensorTables } from './kernels/tensor-operators.ts';
import { viscousStiffness, type Template } from './template.ts';

/** Arrays of coefficients that a time scheme may use. The first holds the solution. */
export const REGISTERS = 3;

/** Elements of one thread that go through the same kernels, in blocks with one in each lane. */
export interface ElementBatch {
  thread: number;
  elements: number[];
  /** That of the first element. Elements with their own tables differ in those alone. */
  template: Template;
  /** Each as [block][function][variable][lane]. */
  registers: Shared<Float64Array>[];
  rate: Shared<Float64Array>;
  source?: Shared<Float64Array>;
  /** [block][metric][lane] */
  metrics: Shared<Float64Array>;
  /** What every kernel on this batch is given. */
  parameters: Record<string, number>;
}

/** The work of one element, in rough units, for sharing it among threads. */
export function elementCost({ template, faces }: DiscreteElement): number {
  const size = template.basis.length;
  if (template.kind === 'tensor') return size * (8 + (3 * faces.length) / template.cellSize.length);
  const { weights, faceWeights } = template.tables;
  return (weights.length + faceWeights.length) * (4 + size * (template.kind === 'own' ? 0.7 : 0.5));
}

/** Writes an element's fields to its lane of an array of blocks. */
export function putLane(
  target: Float64Array | Int32Array,
  slot: number,
  lanes: number,
  fields: ArrayLike<number>,
): void {
  const start = Math.floor(slot / lanes) * fields.length * lanes + (slot % lanes);
  for (let i = 0; i < fields.length; i++) target[start + i * lanes] = fields[i];
}

export function getLane(
  source: Float64Array,
  slot: number,
  lanes: number,
  fields: Float64Array,
): void {
  const start = Math.floor(slot / lanes) * fields.length * lanes + (slot % lanes);
  for (let i = 0; i < fields.length; i++) fields[i] = source[start + i * lanes];
}

export interface BatchContext {
  arena: Arena;
  discretisation: Discretisation;
  equations: Equations;
  faces: FaceStorage;
  lanes: number;
  hasSource: boolean;
}

function portsOf({ faces, equations }: BatchContext, element: DiscreteElement): number[] {
  const { port } = faceLayout(equations);
  return element.faces.flatMap(({ face, side }) => {
    const { batch, first, count } = faces.places[face];
    return range(count).map(
      (q) => batch.points.position + faces.index(first + q, side === 'left' ? 0 : port),
    );
  });
}

function tableParameters(
  { arena, lanes, equations }: BatchContext,
  templates: Template[],
  facePoints: number,
): Record<string, number> {
  const [first] = templates;
  if (first.kind === 'tensor') {
    return {
      tables: arena.doubles(packTensorTables(first.degree, first.cellSize)).position,
      volumePoints: first.basis.length,
      ...Object.fromEntries(first.hanging.map((flag, side) => [`hanging${side}`, Number(flag)])),
    };
  }
  const all = [...new Set(templates)].filter((template) => template.kind !== 'tensor');
  const volumePoints = padded(
    all.reduce((most, { tables }) => Math.max(most, tables.weights.length), 0),
  );
  const band = first.kind === 'shared' ? first.tables.faceSizes[0] : facePoints;
  const pack = ({ tables, penalty }: (typeof all)[number]): number[] =>
    packTables(tables, volumePoints, facePoints).concat(
      equations.diffusion?.scheme === 'br2' ? packLiftings(tables, penalty, facePoints, band) : [],
    );
  const packed = pack(first);
  const sizes = { volumePoints, band, tableLength: packed.length };
  if (first.kind === 'shared') return { ...sizes, tables: arena.doubles(packed).position };
  const storage = arena.doubles(Math.ceil(all.length / lanes) * lanes * packed.length);
  all.forEach((template, slot) =>
    putLane(storage.values, slot, lanes, slot === 0 ? packed : pack(template)),
  );
  return { ...sizes, tables: storage.position };
}

function makeBatch(context: BatchContext, indices: number[], thread: number): ElementBatch {
  const { arena, discretisation, equations, lanes } = context;
  const elements = indices.map((index) => discretisation.elements[index]);
  const { template } = elements[0];
  const blocks = Math.ceil(elements.length / lanes);
  const portLists = elements.map((element) => portsOf(context, element));
  const mostPorts = portLists.reduce((most, list) => Math.max(most, list.length), 0);
  const facePoints = template.kind === 'tensor' ? mostPorts : padded(mostPorts);

  // Lanes left over in the last block work on a port that no face reads.
  const ports = arena.integers(blocks * facePoints * lanes);
  ports.values.fill(arena.doubles(faceLayout(equations).port * lanes).position);
  const metrics = arena.doubles(blocks * METRIC_COUNT * lanes);
  elements.forEach(({ scale, template: own }, slot) => {
    const list = portLists[slot];
    putLane(
      ports.values,
      slot,
      lanes,
      range(facePoints).map((point) => list[Math.min(point, list.length - 1)]),
    );
    const values = new Float64Array(METRIC_COUNT);
    values[METRICS.scale] = scale;
    values[METRICS.convective] = own.stiffness.convective * scale;
    values[METRICS.viscous] = viscousStiffness(own, equations.diffusion?.scheme) * scale ** 2;
    putLane(metrics.values, slot, lanes, values);
  });

  const coefficients = (): Shared<Float64Array> =>
    arena.doubles(blocks * template.basis.length * equations.variables * lanes);
  const [registers, rate] = [range(REGISTERS).map(coefficients), coefficients()];
  const source = context.hasSource ? coefficients() : undefined;
  const tables = tableParameters(
    context,
    elements.map((element) => element.template),
    facePoints,
  );
  const parameters = {
    ...tables,
    blocks,
    facePoints,
    ports: ports.position,
    metrics: metrics.position,
    rate: rate.position,
    source: source?.position ?? 0,
  };
  return { thread, elements: indices, template, registers, rate, source, metrics, parameters };
}

/** Elements of one thread share a batch if they share a template, or have own tables of like size. */
export function layOutElements(context: BatchContext, threadOf: readonly number[]): ElementBatch[] {
  const { elements } = context.discretisation;
  const keyOf = (index: number): Template | string => {
    const { template } = elements[index];
    return template.kind === 'own'
      ? `${template.basis.length} ${Math.ceil(Math.log2(template.tables.weights.length))}`
      : template;
  };
  return [...Map.groupBy(elements.keys(), (index) => threadOf[index])].flatMap(
    ([thread, indices]) => {
      const batches = [...Map.groupBy(indices, keyOf).values()].map((members) =>
        makeBatch(context, members, thread),
      );
      const points = Math.max(
        ...batches.map(({ parameters }) => parameters.volumePoints + parameters.facePoints),
      );
      const scratch = context.arena.doubles(
        scratchSize(context.equations, points, context.lanes),
      ).position;
      for (const batch of batches) batch.parameters.scratch = scratch;
      return batches;
    },
  );
}
