import { refuse } from '../errors/input-error.ts';
import { preferLargePages } from './large-pages.ts';

const PAGE_BYTES = 65536;
const CACHE_LINE = 64;
/** A large page is given only where the memory already reaches past it. */
const GROWTH_BYTES = 2 ** 23;
export const MAX_PAGES = 65536;
export const MAX_BYTES = MAX_PAGES * PAGE_BYTES;

/** An array in the shared memory. `position` counts items of its type from the memory's start. */
export interface Shared<T> {
  position: number;
  values: T;
}

/** The one memory that all threads and both back ends work in. Nothing in it is ever freed. */
export class Arena {
  readonly memory = new WebAssembly.Memory({
    initial: GROWTH_BYTES / PAGE_BYTES,
    maximum: MAX_PAGES,
    shared: true,
  });
  bytes = CACHE_LINE;

  /** `content` is a count of zeros, or the values to copy. */
  doubles(content: number | ArrayLike<number>): Shared<Float64Array> {
    return this.allocate(Float64Array, content);
  }

  singles(content: number | ArrayLike<number>): Shared<Float32Array> {
    return this.allocate(Float32Array, content);
  }

  integers(content: number | ArrayLike<number>): Shared<Int32Array> {
    return this.allocate(Int32Array, content);
  }

  private grow(): void {
    const { memory, bytes } = this;
    const { byteLength } = memory.buffer;
    if (byteLength === GROWTH_BYTES) preferLargePages(memory, MAX_BYTES);
    memory.grow((Math.ceil(bytes / GROWTH_BYTES) * GROWTH_BYTES - byteLength) / PAGE_BYTES);
  }

  private allocate<T extends Float64Array | Float32Array | Int32Array>(
    type: {
      new (buffer: ArrayBuffer, offset: number, length: number): T;
      BYTES_PER_ELEMENT: number;
    },
    content: number | ArrayLike<number>,
  ): Shared<T> {
    const count = typeof content === 'number' ? content : content.length;
    const start = this.bytes;
    this.bytes += Math.ceil((count * type.BYTES_PER_ELEMENT) / CACHE_LINE) * CACHE_LINE;
    if (this.bytes > MAX_BYTES) {
      refuse(
        'mesh',
        'the solver would need more than 4 GiB; use fewer cells, more --ranks or a lower method.order',
      );
    }
    const missing = this.bytes - this.memory.buffer.byteLength;
    // Views of a shared memory stay valid when it grows.
    if (missing > 0) this.grow();
    const values = new type(this.memory.buffer, start, count);
    if (typeof content !== 'number') values.set(content);
    return { position: start / type.BYTES_PER_ELEMENT, values };
  }
}
