import type { Arena, Shared } from '../kernels/arena.ts';
import type { Kernel } from '../kernels/program.ts';
import { ranks } from '../parallel/ranks.ts';
import { act, type Call, type Phase } from '../parallel/team.ts';
import type { Work } from './batch-kernels.ts';
import type { ElementBatch } from './element-batches.ts';
import type { FaceBatch } from './face-batches.ts';
import type { ElementKernels } from './kernels/element-kernels.ts';
import type { FaceKernels } from './kernels/face-kernels.ts';
import { streamParameters } from './kernels/look-ahead.ts';
import type { Part, Seams, SeamSide } from './seams.ts';
import { partialRate, type Stage } from './stage.ts';
import type { Tile } from './tiles.ts';

/** The tiles between two looks at the messages that are on their way. */
const POLL_TILES = 8;

export type ElementWork = Work<ElementBatch, ElementKernels>;

/** The calls for one batch of elements. */
export type ElementTask = (work: ElementWork) => Call[];

/** Which time steps take part in a pass, and how they see one another. */
export interface Timing {
  steps(halvings: number): boolean;
  /** What the pass starts with: the sending of what its seams need. */
  opening(part: Part): Phase;
  /** The work on a seam between two time steps, of which `kernels` are the face's own. */
  join(side: SeamSide, part: Part, kernels: Call[]): Call[];
}

export interface Layout {
  arena: Arena;
  tiles: Tile[];
  elementWork: ElementWork[];
  faceWork: Work<FaceBatch, FaceKernels>[];
  /** For Taylor quadrature. */
  centres: Map<FaceBatch, Call[]>;
  seams: Seams;
  /** Of a face point. */
  fixedFields: number;
  /** What every kernel is given. */
  constants: Record<string, number>;
}

/**
 * Orders the kernels. In a pass, each tile's faces and then its elements follow at once, so that they
 * are read from memory only once. Tiles that need no seam run while those are exchanged.
 */
export class Passes {
  readonly seams: Seams;
  /** All at one time. */
  readonly together: Timing;
  private readonly layout: Layout;
  private readonly elementsOf: Map<number, ElementWork[]>;
  private readonly facesOf: Map<number | undefined, Layout['faceWork']>;

  constructor(layout: Layout) {
    const { seams } = layout;
    [this.layout, this.seams] = [layout, seams];
    this.elementsOf = Map.groupBy(layout.elementWork, ({ batch }) => batch.tile);
    this.facesOf = Map.groupBy(layout.faceWork, ({ batch }) => batch.tile);
    this.together = {
      steps: () => true,
      opening: (part) => seams.share(part, () => true, 0),
      join: (side, part, kernels) => [...seams.recall(side, part, [1]), ...kernels],
    };
  }

  /** Each group is compiled as one file. */
  get kernels(): Kernel[][] {
    const { elementWork, faceWork, centres } = this.layout;
    const sets = new Set([...elementWork, ...faceWork].map((work) => work.kernels));
    const single = [[...centres.values()].flat()[0]?.kernel, this.seams.kernel];
    return [...sets, ...single.map((kernel) => [kernel])]
      .map((set) => Object.values(set).filter(Boolean) as Kernel[])
      .filter((group) => group.length > 0);
  }

  /** A kernel, where the elements have it, on the register `state`. `arraysOf` are those that it reads in a pass. */
  task(
    name: keyof ElementKernels,
    state: number,
    more?: (batch: ElementBatch) => Record<string, number>,
    arraysOf?: (batch: ElementBatch) => Shared<Float64Array>[],
  ): ElementTask {
    return ({ batch, kernels }) => {
      const kernel = kernels[name];
      if (!kernel) return [];
      const parameters = {
        ...this.layout.constants,
        ...batch.parameters,
        state: batch.registers[state].position,
        ...more?.(batch),
        ...streamParameters(
          this.layout.arena,
          kernel,
          batch.parameters.blocks,
          this.ahead(batch, arraysOf),
        ),
      };
      return [{ thread: batch.thread, kernel, parameters }];
    };
  }

  /** Tasks that need no faces. */
  onElements(...tasks: ElementTask[]): Phase {
    return this.layout.elementWork.flatMap((work) => tasks.flatMap((task) => task(work)));
  }

  /** With diffusion: from the traces of a register to its volume integral and viscous fluxes. */
  gradients(stage: Stage, timing = this.together): Phase[] {
    if (!this.isViscous) return [];
    const gradient = this.task(
      'gradient',
      stage.state,
      (batch) => ({ rate: partialRate(stage, batch).position }),
      (batch) => [batch.registers[stage.state], partialRate(stage, batch)],
    );
    return this.pass('common', 'state', [gradient], timing);
  }

  /** After that: the fluxes at the ports, and then these tasks. */
  fluxes(tasks: ElementTask[], timing = this.together): Phase[] {
    return this.pass('flux', this.isViscous ? 'viscous' : 'state', tasks, timing);
  }

  get isViscous(): boolean {
    return this.layout.elementWork[0].kernels.gradient !== undefined;
  }

  /** What the tile after a batch's own will read. */
  private ahead(
    { tile }: ElementBatch,
    arraysOf?: (batch: ElementBatch) => Shared<Float64Array>[],
  ): Shared<Float64Array>[] {
    const [next] = this.elementsOf.get(tile + 1) ?? [];
    if (!next || !arraysOf || this.elementsOf.get(tile)?.length !== 1) return [];
    const faces = (this.facesOf.get(tile + 1) ?? []).map(({ batch }) => batch.points);
    return [...faces, ...new Set(arraysOf(next.batch))];
  }

  private pass(name: keyof FaceKernels, part: Part, tasks: ElementTask[], timing: Timing): Phase[] {
    const { tiles, centres, constants } = this.layout;
    const { transport } = ranks;
    const onFaces = ({ batch, kernels }: Layout['faceWork'][number]): Call[] => {
      const { thread, rows, points, fixed, isUniform } = batch;
      const parameters = {
        ...constants,
        rows,
        points: points.position,
        fixed: fixed.position,
        fixedStride: isUniform ? 0 : this.layout.fixedFields,
      };
      const before = (name === 'flux' && centres.get(batch)) || [];
      return [...before, { thread, kernel: kernels[name] as Kernel, parameters }];
    };
    const onTiles = (isBorder: boolean): Call[][] =>
      tiles.flatMap((tile, t) => {
        if (tile.isBorder !== isBorder || !timing.steps(tile.halvings)) return [];
        const elements = this.elementsOf.get(t) ?? [];
        const faces = (this.facesOf.get(t) ?? []).flatMap(onFaces);
        return [[...faces, ...elements.flatMap((work) => tasks.flatMap((task) => task(work)))]];
      });
    const onSeam = (work: Layout['faceWork'][number]): Call[] => {
      const side = this.seams.sides.find(({ batch }) => batch === work.batch);
      if (!side) return [];
      return side.beyond === side.batch.halvings
        ? onFaces(work)
        : timing.join(side, part, onFaces(work));
    };

    const loose = (this.facesOf.get(undefined) ?? []).filter(({ batch }) =>
      timing.steps(batch.halvings),
    );
    const inner: Phase = onTiles(false).flatMap((calls, i) =>
      transport && i % POLL_TILES === 0 ? [act(() => transport.poll()), ...calls] : calls,
    );
    return [
      [...timing.opening(part), ...loose.filter(({ batch }) => !batch.seam).flatMap(onFaces)],
      transport ? [...inner, act(() => transport.wait())] : inner,
      loose.flatMap(onSeam),
      onTiles(true).flat(),
    ].filter((phase) => phase.length > 0);
  }
}
