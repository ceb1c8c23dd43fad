import { createRequire } from 'node:module';

const MADV_HUGEPAGE = 14;

type Advise = (start: ArrayBufferView, length: number, advice: number) => number;
let advise: Advise | undefined;

/**
 * Asks Linux to back a memory with large pages as it grows. With small ones, kernels wait for the
 * translation of addresses as long as for the data. It is only advice, so a failure is no fault.
 */
export function preferLargePages(memory: WebAssembly.Memory, bytes: number): void {
  if (process.platform !== 'linux') return;
  try {
    const koffi = createRequire(import.meta.url)('koffi') as typeof import('koffi');
    advise ??= koffi.load(null).func('int madvise(void *, size_t, int)');
    advise(new Uint8Array(memory.buffer, 0, 1), bytes, MADV_HUGEPAGE);
  } catch {
    return;
  }
}
