import type { Arena, Shared } from '../../kernels/arena.ts';
import { add, mul, sum } from '../../kernels/expression.ts';
import type { Kernel } from '../../kernels/program.ts';
import type { Index, Tracer } from '../../kernels/tracer.ts';
import { range } from '../../numerics/arrays.ts';

/** Doubles in a line of the cache, and the lines that are asked for at once. */
const [LINE, BURST] = [8, 2];

/** The turns of its inner loops in which a kernel asks for memory, for each block. */
export const turnsOf = new WeakMap<Kernel, number>();

/** Asks for this turn's share of each array that the next tile will read, so that it arrives during the arithmetic. */
export function lookAhead(tracer: Tracer, block: Index, turn: Index): void {
  const done = add(mul(block, tracer.parameter('turns')), turn);
  tracer.loop(tracer.parameter('streamCount'), (stream) => {
    const [start, length] = range(2).map((word) =>
      tracer.loadInteger(sum([tracer.parameter('streams'), mul(stream, 2), word])),
    );
    const first = add(start, mul(done, length));
    tracer.loop(
      length,
      (offset) => range(BURST).forEach((i) => tracer.prefetch(sum([first, offset, i * LINE]))),
      BURST * LINE,
    );
  });
}

/** What makes a kernel ask for these arrays in the course of so many blocks. */
export function streamParameters(
  arena: Arena,
  kernel: Kernel,
  blocks: number,
  arrays: readonly Shared<Float64Array>[],
): Record<string, number> {
  const turns = turnsOf.get(kernel) ?? 0;
  const words = (turns > 0 ? arrays : []).flatMap(({ position, values }) => {
    const length = LINE * Math.ceil(values.length / (blocks * turns * LINE));
    return length > 0 ? [position, length] : [];
  });
  return { turns, streamCount: words.length / 2, streams: arena.integers(words).position };
}
