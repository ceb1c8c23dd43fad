import type { Arena, Shared } from '../kernels/arena.ts';
import { range } from '../numerics/arrays.ts';
import type { Equations } from '../physics/equations.ts';
import type { DiscreteElement, Discretisation } from './discretisation.ts';
import type { FaceStorage } from './face-batches.ts';
import { packTables, portOrder, type DenseLayout } from './kernels/dense-layout.ts';
import { METRIC_COUNT, METRICS } from './kernels/element-block.ts';
import { scratchSize } from './kernels/element-kernels.ts';
import { faceLayout } from './kernels/face-kernels.ts';
import { packTensorTables } from './kernels/tensor-operators.ts';
import { putLane } from './lanes.ts';
import type { Penalties } from './penalty/penalties.ts';
import { dataFields, volumeData } from './point-data.ts';
import { elementStiffness } from './stiffness.ts';
import { modalTables, type Template } from './template.ts';
import { layoutOf, type Tile } from './tiles.ts';

/** Arrays of coefficients that a time scheme may use. The first holds the solution. */
export const REGISTERS = 3;

/** Elements of one thread that go through the same kernels, in blocks with one in each lane. */
export interface ElementBatch {
  thread: number;
  tile: number;
  elements: number[];
  /** That of the first element. Elements with their own tables differ in those alone. */
  template: Template;
  /** Each as [block][function][variable][lane]. */
  registers: Shared<Float64Array>[];
  rate: Shared<Float64Array>;
  source?: Shared<Float64Array>;
  /** [block][metric][lane] */
  metrics: Shared<Float64Array>;
  /** For each block, whether any of its elements has an artificial viscosity. */
  shocked: Shared<Int32Array>;
  /** What every kernel on this batch is given. */
  parameters: Record<string, number>;
}

export interface BatchContext {
  arena: Arena;
  discretisation: Discretisation;
  equations: Equations;
  faces: FaceStorage;
  lanes: number;
  hasSource: boolean;
  penalties?: Penalties;
}

function portsOf({ faces, equations }: BatchContext, element: DiscreteElement): number[] {
  const { port } = faceLayout(equations);
  return element.faces.flatMap(({ face, side }) => {
    const { batch, first, count } = faces.placeOf(face, side === 'left' ? 0 : 1);
    return range(count).map(
      (q) => batch.points.position + faces.index(first + q, side === 'left' ? 0 : port),
    );
  });
}

function tableParameters(
  { arena, lanes }: BatchContext,
  templates: Template[],
  layout: DenseLayout | undefined,
): Record<string, number> {
  const [first] = templates;
  if (first.kind === 'tensor') {
    return {
      tables: arena.doubles(packTensorTables(first.degree, first.cellSize)).position,
      volumePoints: first.basis.length,
      ...Object.fromEntries(first.hanging.map((flag, side) => [`hanging${side}`, Number(flag)])),
    };
  }
  const { volumePoints, slots, slotWords, length } = layout as DenseLayout;
  const [stored, width] = first.kind === 'own' ? [templates, lanes] : [[first], 1];
  const storage = arena.doubles(Math.ceil(stored.length / width) * width * length);
  const packed = new Float64Array(length);
  stored.forEach((template, slot) => {
    packTables(packed, layout as DenseLayout, modalTables(template), template.penalty);
    putLane(storage.values, slot, width, packed);
  });
  return {
    volumePoints,
    tableLength: length,
    tables: storage.position,
    slotCount: slots.length,
    slots: arena.integers(slotWords).position,
  };
}

/** Where each face point is read and written. Padding reads a true port, and writes to an unread one. */
function portParameters(
  context: BatchContext,
  elements: DiscreteElement[],
  layout: DenseLayout | undefined,
): Record<'ports' | 'outlets' | 'facePoints', number> {
  const { arena, equations, lanes } = context;
  const facePoints = layout?.facePoints ?? portsOf(context, elements[0]).length;
  const unread = arena.doubles(faceLayout(equations).port * lanes).position;
  const table = (): Shared<Int32Array> =>
    arena.integers(Math.ceil(elements.length / lanes) * facePoints * lanes);
  const ports = table();
  const outlets = layout ? table() : ports;
  for (const { values } of [ports, outlets]) values.fill(unread);
  const orders = new Map<Template, number[]>();
  elements.forEach((element, slot) => {
    const list = portsOf(context, element);
    if (!layout) return putLane(ports.values, slot, lanes, list);
    const order = orders.get(element.template) ?? portOrder(layout, modalTables(element.template));
    orders.set(element.template, order);
    putLane(
      ports.values,
      slot,
      lanes,
      order.map((point) => list[point] ?? list[0]),
    );
    putLane(
      outlets.values,
      slot,
      lanes,
      order.map((point) => list[point] ?? unread),
    );
  });
  return { facePoints, ports: ports.position, outlets: outlets.position };
}

/** The position of the data of the volume points, as [block][point][field][lane]. */
function storeData(
  { arena, equations, lanes }: BatchContext,
  elements: DiscreteElement[],
  volumePoints: number,
): number {
  const length = volumePoints * dataFields(equations);
  if (length === 0) return 0;
  const storage = arena.doubles(Math.ceil(elements.length / lanes) * length * lanes);
  elements.forEach((element, slot) =>
    putLane(storage.values, slot, lanes, volumeData(equations, element, volumePoints)),
  );
  return storage.position;
}

/** The parameters of the tables that several batches read. */
type SharedTables = Map<Template, Record<string, number>>;

function makeBatch(
  context: BatchContext,
  indices: number[],
  known: SharedTables,
): Omit<ElementBatch, 'thread' | 'tile'> {
  const { arena, discretisation, equations, lanes, penalties } = context;
  const elements = indices.map((index) => discretisation.elements[index]);
  const templates = elements.map((element) => element.template);
  const [template] = templates;
  const blocks = Math.ceil(elements.length / lanes);
  const layout = layoutOf(equations, templates);
  const metrics = arena.doubles(blocks * METRIC_COUNT * lanes);
  const values = new Float64Array(METRIC_COUNT);
  elements.forEach((element, slot) => {
    const penalty = penalties && {
      own: penalties.elements[indices[slot]],
      largest: Math.max(...element.faces.map(({ face }) => penalties.faces[face])),
    };
    const { convective, viscous } = elementStiffness(element, equations.diffusion?.scheme, penalty);
    values[METRICS.scale] = element.scale;
    values[METRICS.convective] = convective;
    values[METRICS.viscous] = viscous;
    values[METRICS.pace] = element.pace ?? 1;
    putLane(metrics.values, slot, lanes, values);
  });

  const coefficients = (): Shared<Float64Array> =>
    arena.doubles(blocks * template.basis.length * equations.variables * lanes);
  const [registers, rate] = [range(REGISTERS).map(coefficients), coefficients()];
  const source = context.hasSource ? coefficients() : undefined;
  const shocked = arena.integers(blocks);
  const tables = known.get(template) ?? tableParameters(context, templates, layout);
  if (template.kind !== 'own') known.set(template, tables);
  const parameters = {
    ...tables,
    ...portParameters(context, elements, layout),
    blocks,
    metrics: metrics.position,
    shocked: shocked.position,
    rate: rate.position,
    source: source?.position ?? 0,
    data: storeData(context, elements, tables.volumePoints),
  };
  return {
    elements: indices,
    template,
    registers,
    rate,
    source,
    metrics,
    shocked,
    parameters,
  };
}

/** A batch for each group of each tile. */
export function layOutElements(context: BatchContext, tiles: readonly Tile[]): ElementBatch[] {
  const tables: SharedTables = new Map();
  const batches = tiles.flatMap(({ thread, groups }, tile) =>
    groups.map((members) => ({ ...makeBatch(context, members, tables), thread, tile })),
  );
  for (const own of Map.groupBy(batches, ({ thread }) => thread).values()) {
    const points = own.reduce(
      (most, { parameters }) => Math.max(most, parameters.volumePoints + parameters.facePoints),
      0,
    );
    const { position } = context.arena.doubles(
      scratchSize(context.equations, points, context.lanes),
    );
    for (const batch of own) batch.parameters.scratch = position;
  }
  return batches;
}
