import type { Point } from '../numerics/space.ts';

/** Gathers doubles. A list goes as its length and then its items, and an absent one as length 0. */
export class NumberWriter {
  private values = new Float64Array(1 << 16);
  private length = 0;

  number(value: number): void {
    if (this.length === this.values.length)
      this.values = new Float64Array(this.values.buffer.transfer(2 * this.values.byteLength));
    this.values[this.length++] = value;
  }

  numbers(values: ArrayLike<number>): void {
    for (let i = 0; i < values.length; i++) this.number(values[i]);
  }

  list<T>(items: readonly T[] | undefined, write: (item: T) => void): void {
    this.number(items?.length ?? 0);
    for (const item of items ?? []) write(item);
  }

  points(points: readonly Point[] | undefined): void {
    this.list(points, (point) => this.numbers(point));
  }

  /** What it has gathered, which holds until it is given more. It then starts anew. */
  take(): Uint8Array {
    const bytes = new Uint8Array(this.values.buffer, 0, 8 * this.length);
    this.length = 0;
    return bytes;
  }
}

/** Reads back what a `NumberWriter` gathered, in the same order. */
export class NumberReader {
  private readonly values: Float64Array;
  private readonly dimension: number;
  private next = 0;

  constructor(bytes: Uint8Array, dimension: number) {
    const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
    this.values = new Float64Array(aligned.buffer, aligned.byteOffset, aligned.length / 8);
    this.dimension = dimension;
  }

  number(): number {
    return this.values[this.next++];
  }

  numbers(count: number): Float64Array {
    return this.values.subarray(this.next, (this.next += count));
  }

  point(): Point {
    if (this.dimension === 3) return [this.number(), this.number(), this.number()];
    return this.dimension === 2 ? [this.number(), this.number()] : [this.number()];
  }

  list<T>(read: () => T): T[] {
    const items = new Array<T>(this.number());
    for (let i = 0; i < items.length; i++) items[i] = read();
    return items;
  }

  optionalList<T>(read: () => T): T[] | undefined {
    const items = this.list(read);
    return items.length > 0 ? items : undefined;
  }

  points(): Point[] {
    return this.list(() => this.point());
  }
}
