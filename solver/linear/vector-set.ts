import type { Arena, Shared } from '../kernels/arena.ts';
import { add, mul, sum, type Expr } from '../kernels/expression.ts';
import { sumOver } from '../kernels/grid.ts';
import { traceKernel, type Index, type Tracer } from '../kernels/tracer.ts';
import { range } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Phase, Team } from '../parallel/team.ts';

/** Vector registers taken in one turn of a loop, so that sums do not wait on each other. */
const UNROLL = 4;
/** What a thread is told: where its part of the target and of the first source start, and how much. */
const ORDER = { target: 0, sources: 1, count: 2, turns: 3, words: 16 };

function orderOf(tracer: Tracer): {
  count: Index;
  turns: Index;
  target(turn: Index): Index[];
  source(i: Index, turn: Index): Index[];
} {
  const word = (offset: number): Index =>
    tracer.loadInteger(add(tracer.parameter('order'), offset));
  const [target, sources, count, turns] = [
    ORDER.target,
    ORDER.sources,
    ORDER.count,
    ORDER.turns,
  ].map(word);
  const from = (start: Index, turn: Index): Index[] =>
    range(UNROLL).map((u) => sum([start, mul(turn, UNROLL * tracer.lanes), u * tracer.lanes]));
  return {
    count,
    turns,
    target: (turn) => from(target, turn),
    source: (i, turn) => from(add(sources, mul(i, tracer.parameter('stride'))), turn),
  };
}

function project(tracer: Tracer): void {
  const { count, turns, target, source } = orderOf(tracer);
  tracer.loop(count, (i) => {
    const products = (turn: Index): Expr[] =>
      source(i, turn).map((at, u) => mul(tracer.load(at), tracer.load(target(turn)[u])));
    const place = add(tracer.parameter('sums'), mul(i, tracer.lanes));
    tracer.store(place, sum(sumOver(tracer, turns, UNROLL, products)));
  });
}

function combine(tracer: Tracer): void {
  const { count, turns, target, source } = orderOf(tracer);
  tracer.loop(count, (i) => {
    const factor = tracer.constant(add(tracer.parameter('factors'), i));
    tracer.loop(turns, (turn) =>
      target(turn).forEach((at, u) =>
        tracer.store(at, add(tracer.load(at), mul(factor, tracer.load(source(i, turn)[u])))),
      ),
    );
  });
}

/** Numbered vectors in the shared memory, with the threaded sums that Krylov methods need. */
export class VectorSet {
  readonly phases: Record<'project' | 'combine', Phase>;
  private readonly storage: Shared<Float64Array>;
  private readonly factors: Shared<Float64Array>;
  private readonly parts: { order: Shared<Int32Array>; sums: Shared<Float64Array> }[];
  private readonly directions: Float32Array[] = [];
  private readonly lanes: number;
  private readonly stride: number;
  private length: number;
  private run!: (name: keyof VectorSet['phases']) => void;

  constructor(arena: Arena, lanes: number, threads: number, count: number, longest: number) {
    this.lanes = lanes;
    this.parts = range(threads).map(() => ({
      order: arena.integers(ORDER.words),
      sums: arena.doubles(count * lanes),
    }));
    this.stride = this.padded(longest);
    this.storage = arena.doubles(count * this.stride);
    this.length = longest;
    this.factors = arena.doubles(count);
    const phase = (name: string, body: (tracer: Tracer) => void): Phase => {
      const kernel = traceKernel(name, lanes, body);
      return this.parts.map(({ order, sums }, thread) => ({
        thread,
        kernel,
        parameters: {
          order: order.position,
          sums: sums.position,
          factors: this.factors.position,
          stride: this.stride,
        },
      }));
    };
    this.phases = { project: phase('project', project), combine: phase('combine', combine) };
  }

  join(team: Team): void {
    const programs = {
      project: team.record([this.phases.project]),
      combine: team.record([this.phases.combine]),
    };
    this.run = (name) => team.run(programs[name]);
  }

  /** Gives all vectors this length, and leaves their contents undefined. */
  resize(length: number): void {
    this.length = length;
  }

  /** The kernels read a little past its end, where it has zeros. A vector that is never asked for takes no memory. */
  at(index: number): Float64Array {
    const {
      storage: { values },
      length,
    } = this;
    const start = index * this.stride;
    return values
      .fill(0, start + length, start + this.padded(length))
      .subarray(start, start + length);
  }

  /** Room for what a preconditioner makes of a vector: in its precision, and made when first needed. */
  direction(index: number): Float32Array {
    return (this.directions[index] ??= new Float32Array(this.stride)).subarray(0, this.length);
  }

  /** The inner products of one vector with `count` vectors from `first` on. */
  private project(target: number, first: number, count: number): number[] {
    this.execute('project', target, first, count);
    const products = new Array<number>(count).fill(0);
    for (const { sums } of this.parts) {
      for (let i = 0; i < count * this.lanes; i++)
        products[Math.floor(i / this.lanes)] += sums.values[i];
    }
    return ranks.sums(products);
  }

  /** Adds to one vector these multiples of the vectors from `first` on. */
  private combine(target: number, first: number, factors: readonly number[]): void {
    this.factors.values.set(factors);
    this.execute('combine', target, first, factors.length);
  }

  /** Makes a vector a unit one, normal to all before it. Returns what it had along those and itself. */
  orthonormalise(index: number): number[] {
    const products = this.project(index, 0, index);
    this.combine(
      index,
      0,
      products.map((product) => -product),
    );
    const norm = Math.sqrt(this.project(index, index, 1)[0]);
    const vector = this.at(index);
    const factor = norm > 0 ? 1 / norm : 0;
    for (let i = 0; i < vector.length; i++) vector[i] *= factor;
    return [...products, norm];
  }

  private padded(length: number): number {
    const unit = UNROLL * this.lanes * this.parts.length;
    return Math.ceil(length / unit) * unit;
  }

  private execute(
    name: keyof VectorSet['phases'],
    target: number,
    first: number,
    count: number,
  ): void {
    const share = this.padded(this.length) / this.parts.length;
    this.parts.forEach(({ order: { values } }, thread) => {
      const start = this.storage.position + thread * share;
      values[ORDER.target] = start + target * this.stride;
      values[ORDER.sources] = start + first * this.stride;
      values[ORDER.count] = count;
      values[ORDER.turns] = share / (UNROLL * this.lanes);
    });
    this.run(name);
  }
}
