import { deserialize, serialize } from 'node:v8';
import { best, longProduct, range, total } from '../numerics/arrays.ts';

/** All of `bytes`, or so many `runs` of `length` bytes that start `stride` apart. */
export interface Message {
  bytes: ArrayBufferView;
  runs?: number;
  length?: number;
  stride?: number;
}

/** Between two ranks, messages arrive in the order in which they were posted. */
export interface Transport {
  rank: number;
  count: number;
  post(way: 'send' | 'receive', peer: number, message: Message): void;
  /** Moves the posted messages on, and returns at once. */
  poll(): unknown;
  /** Until all that were posted are done. */
  wait(): void;
  /** Lengths and starts count bytes. */
  gather(
    own: ArrayBufferView,
    length: number,
    all: ArrayBufferView,
    lengths: Int32Array,
    starts: Int32Array,
  ): void;
  end(): void;
  abort(status: number): void;
}

/** The collector may move a small array that has no buffer of its own, while MPI still writes to it. */
export const pinned = (count: number): Float64Array => new Float64Array(new ArrayBuffer(8 * count));

/**
 * The processes that share a run. Every rank must make the same calls in the same order, and all get
 * the same answer to the last bit, so they decide alike. A process that is alone sends nothing.
 */
class Ranks {
  rank = 0;
  count = 1;
  transport?: Transport;

  /** That one writes the files and prints. */
  get isFirst(): boolean {
    return this.rank === 0;
  }

  join(transport: Transport): void {
    [this.transport, this.rank, this.count] = [transport, transport.rank, transport.count];
  }

  /** Each rank's numbers. All must give as many. */
  numbers(own: readonly number[]): Float64Array[] {
    const { transport, count } = this;
    const values = Float64Array.from(own);
    if (!transport) return [values];
    const [all, size] = [pinned(count * own.length), values.byteLength];
    const lengths = new Int32Array(count).fill(size);
    const starts = lengths.map((_, rank) => rank * size);
    transport.gather(values, size, all, lengths, starts);
    return range(count).map((rank) => all.subarray(rank * own.length, (rank + 1) * own.length));
  }

  sums(own: number[]): number[] {
    if (!this.transport || own.length === 0) return own;
    const all = this.numbers(own);
    return own.map((_, i) => total(all.map((values) => values[i])));
  }

  sum(own: number): number {
    return this.sums([own])[0];
  }

  /** The sum over the ranks before this one. */
  before(own: number): number {
    return total(this.each(own).slice(0, this.rank));
  }

  each(own: number): number[] {
    return this.transport ? this.numbers([own]).map(([value]) => value) : [own];
  }

  min(own: number): number {
    return Math.min(...this.each(own));
  }

  max(own: number): number {
    return Math.max(...this.each(own));
  }

  some(own: unknown): boolean {
    return this.max(own ? 1 : 0) > 0;
  }

  every(own: unknown): boolean {
    return !this.some(!own);
  }

  /** Of vectors that each rank has a part of. */
  product(a: Float64Array, b: Float64Array): number {
    return this.sum(longProduct(a, b));
  }

  norm(vector: Float64Array): number {
    return Math.sqrt(this.product(vector, vector));
  }

  /** Each rank's value. */
  all<T>(own: T): T[] {
    const { transport } = this;
    if (!transport) return [own];
    const bytes = serialize(own);
    const lengths = Int32Array.from(this.each(bytes.length));
    let length = 0;
    const starts = lengths.map((each) => (length += each) - each);
    const all = Buffer.alloc(length);
    transport.gather(bytes, bytes.length, all, lengths, starts);
    return range(this.count).map(
      (rank) => deserialize(all.subarray(starts[rank], starts[rank] + lengths[rank])) as T,
    );
  }

  /** What the first rank finds. The others do not look. */
  first<T>(find: () => T): T {
    return this.all(this.isFirst ? find() : undefined)[0] as T;
  }

  /** The item with the highest score on any rank, and the first of them in a tie. */
  best<T>(items: Iterable<T>, score: (item: T) => number): T | undefined {
    const own = best(items, score);
    const found = this.all(own === undefined ? [] : [{ item: own, score: score(own) }]);
    return best(found.flat(), (each) => each.score)?.item;
  }

  /** Sends each peer its value, and returns theirs. Only those peers take part. */
  swap<T>(peers: readonly number[], values: readonly T[]): T[] {
    const sent = values.map((value) => serialize(value));
    const lengths = peers.map(() => pinned(1));
    const own = sent.map(({ length }) => pinned(1).fill(length));
    this.exchange(peers, own, lengths);
    const received = lengths.map(([length]) => Buffer.from(new ArrayBuffer(length)));
    this.exchange(peers, sent, received);
    return received.map((bytes) => deserialize(bytes) as T);
  }

  /** The same for arrays whose lengths both sides know. Small ones must be `pinned`. */
  exchange(
    peers: readonly number[],
    sent: readonly ArrayBufferView[],
    received: readonly ArrayBufferView[],
  ): void {
    const { transport } = this;
    peers.forEach((peer, i) => {
      transport?.post('receive', peer, { bytes: received[i] });
      transport?.post('send', peer, { bytes: sent[i] });
    });
    transport?.wait();
  }

  /** Gives `take`, on the first rank, the parts of one rank after another, holding one at a time. */
  inTurn<T>(parts: Iterable<T>, take: (part: T) => void): void {
    if (!this.isFirst) {
      for (const part of parts) this.swap([0], [[part]]);
      this.swap([0], [[]]);
      return;
    }
    for (const part of parts) take(part);
    for (let rank = 1; rank < this.count;) {
      const [wrapped] = this.swap<T[]>([rank], [[]]);
      if (wrapped.length > 0) take(wrapped[0]);
      else rank++;
    }
  }
}

export const ranks = new Ranks();
