import type { Arena } from '../kernels/arena.ts';
import { add, mul, sum, type Expr } from '../kernels/expression.ts';
import type { Kernel } from '../kernels/program.ts';
import { traceKernel, type Index } from '../kernels/tracer.ts';
import { range } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import { act, type Call, type Phase } from '../parallel/team.ts';
import type { Equations } from '../physics/equations.ts';
import type { FaceBatch, Seam } from './face-batches.ts';
import { faceLayout } from './kernels/face-kernels.ts';

/** The most stages of a step that a seam between two time steps remembers. */
export const RECORDS = 4;

/** What an element leaves at a port: its state, or behind that its viscous flux. */
export type Part = 'state' | 'viscous';

/** Some fields of each row of a seam. Both numbers count doubles. */
interface Strip {
  position: number;
  stride: number;
}

/** One side's copy of a seam. */
export interface SeamSide {
  batch: FaceBatch;
  seam: Seam;
  /** The halvings of the time step on the other side. */
  beyond: number;
  /** Where the steps differ: the other side's port at each stage, and the flux so far over time. */
  records: Strip[];
  integral: Strip;
}

/** target = factor · source, and if it `keeps`, plus a multiple of what it held. */
const blendKernel = (lanes: number): Kernel =>
  traceKernel('blend', lanes, (tracer) => {
    const [factor, kept] = [0, 1].map((i) => tracer.constant(add(tracer.parameter('factors'), i)));
    const forEach = (valueOf: (source: Expr, target: Index) => Expr): void =>
      tracer.loop(tracer.parameter('rows'), (row) => {
        const at = (name: string, field: Index): Index =>
          sum([
            tracer.parameter(name),
            mul(row, tracer.parameter(`${name}Stride`)),
            mul(field, lanes),
          ]);
        tracer.loop(tracer.parameter('fields'), (field) => {
          const scaled = mul(factor, tracer.load(at('source', field)));
          tracer.store(at('target', field), valueOf(scaled, at('target', field)));
        });
      });
    tracer.loop(tracer.parameter('replaces'), () => forEach((scaled) => scaled));
    tracer.loop(tracer.parameter('keeps'), () =>
      forEach((scaled, target) => add(scaled, mul(kept, tracer.load(target)))),
    );
  });

const nameOf = ({ ranks, halvings }: Seam): string => `${ranks} ${halvings}`;

/** Carries ports from one copy of a seam to the other, on this rank or on another. */
export class Seams {
  /** In an order that the ranks on both sides have. */
  readonly sides: SeamSide[];
  /** Only where time steps differ. */
  readonly kernel?: Kernel;
  private readonly arena: Arena;
  private readonly lanes: number;
  private readonly layout: ReturnType<typeof faceLayout>;
  private readonly variables: number;
  private readonly factors = new Map<string, number>();

  constructor(arena: Arena, batches: readonly FaceBatch[], equations: Equations, lanes: number) {
    [this.arena, this.lanes, this.layout] = [arena, lanes, faceLayout(equations)];
    this.variables = equations.variables;
    this.sides = batches
      .flatMap((batch) => {
        const { seam, rows, halvings } = batch;
        if (!seam) return [];
        const beyond = seam.halvings[1 - seam.side];
        const room = (fields: number): Strip => ({
          position: arena.doubles(beyond === halvings ? 0 : rows * fields * lanes).position,
          stride: fields * lanes,
        });
        const records = range(RECORDS).map(() => room(this.layout.port));
        return { batch, seam, beyond, records, integral: room(this.variables) };
      })
      .sort((a, b) => (nameOf(a.seam) < nameOf(b.seam) ? -1 : 1));
    if (this.sides.some(({ batch, beyond }) => beyond !== batch.halvings))
      this.kernel = blendKernel(lanes);
  }

  /** Hands a part of the ports of the sides that step to their other copies: as they are, or into a `record`, if one is named. */
  share(part: Part, steps: (halvings: number) => boolean, record?: number): Phase {
    return this.carry(
      part,
      (own, beyond) => steps(own) && (own === beyond || record !== undefined),
      (side) => this.port(side, side.seam.side),
      (side) =>
        side.beyond === side.batch.halvings
          ? this.port(side, 1 - side.seam.side)
          : side.records[record ?? 0],
    );
  }

  /** Fills a part of the other side's port with these multiples of its records. */
  recall(side: SeamSide, part: Part, weights: readonly number[]): Call[] {
    const port = this.port(side, 1 - side.seam.side);
    return weights.map((weight, stage) =>
      this.blend(side, part, port, side.records[stage], weight, stage > 0 ? 1 : 0),
    );
  }

  /** Adds to the integral so much of the flux that the side with the longer steps gets. */
  integrate(side: SeamSide, weight: number, isFirst: boolean): Call {
    const slower = side.beyond < side.batch.halvings ? 1 - side.seam.side : side.seam.side;
    return this.blend(
      side,
      'state',
      side.integral,
      this.port(side, slower),
      weight,
      isFirst ? 0 : 1,
    );
  }

  /** Puts the integrals of the sides that are faster than these into their ports. */
  report(halvings: number): Phase {
    return this.carry(
      'state',
      (own, beyond) => beyond === halvings && own > beyond,
      ({ integral }) => integral,
      (side) => this.port(side, side.seam.side),
    );
  }

  /** After `report`: leaves the flux that, with this weight, makes the side's own integral the same. */
  settle(side: SeamSide, weight: number): Call {
    const port = this.port(side, side.seam.side);
    return this.blend(side, 'state', port, side.integral, -1 / weight, 1 / weight);
  }

  /** Messages are only posted. They are there once the transport has been waited for. */
  private carry(
    part: Part,
    sends: (own: number, beyond: number) => boolean,
    from: (side: SeamSide) => Strip,
    to: (side: SeamSide) => Strip,
  ): Phase {
    const posts: (() => void)[] = [];
    const copies = this.sides.flatMap((side) => {
      const { batch, seam, beyond } = side;
      const peer = seam.ranks[1 - seam.side];
      const isSending = sends(batch.halvings, beyond);
      if (peer !== ranks.rank) {
        if (sends(beyond, batch.halvings))
          posts.push(this.poster('receive', peer, side, part, to(side)));
        if (isSending) posts.push(this.poster('send', peer, side, part, from(side)));
        return [];
      }
      const twin = this.sides.find(
        (other) => other !== side && nameOf(other.seam) === nameOf(seam),
      );
      return isSending && twin ? this.blend(side, part, to(twin), from(side), 1, 0) : [];
    });
    return posts.length > 0 ? [act(() => posts.forEach((post) => post())), ...copies] : copies;
  }

  private poster(
    way: 'send' | 'receive',
    peer: number,
    { batch }: SeamSide,
    part: Part,
    { position, stride }: Strip,
  ): () => void {
    const [first, fields] = this.fieldsOf(part);
    const bytes = new Float64Array(
      this.arena.memory.buffer,
      8 * (position + first * this.lanes),
      1,
    );
    const message = {
      bytes,
      runs: batch.rows,
      length: 8 * fields * this.lanes,
      stride: 8 * stride,
    };
    return () => ranks.transport?.post(way, peer, message);
  }

  private fieldsOf(part: Part): [first: number, count: number] {
    const { variables, layout } = this;
    return part === 'state' ? [0, variables] : [variables, layout.port - variables];
  }

  private port({ batch }: SeamSide, side: number): Strip {
    const { layout, lanes } = this;
    return {
      position: batch.points.position + side * layout.port * lanes,
      stride: layout.fields * lanes,
    };
  }

  private blend(
    { batch: { thread, rows } }: SeamSide,
    part: Part,
    target: Strip,
    source: Strip,
    factor: number,
    kept: number,
  ): Call {
    const [first, fields] = this.fieldsOf(part);
    const key = `${factor} ${kept}`;
    const factors = this.factors.get(key) ?? this.arena.doubles([factor, kept]).position;
    this.factors.set(key, factors);
    const parameters = {
      rows,
      fields,
      factors,
      target: target.position + first * this.lanes,
      targetStride: target.stride,
      source: source.position + first * this.lanes,
      sourceStride: source.stride,
      replaces: Number(kept === 0),
      keeps: Number(kept !== 0),
    };
    return { thread, kernel: this.kernel as Kernel, parameters };
  }
}
