import type { Halo } from '../parallel/halo.ts';
import { ranks } from '../parallel/ranks.ts';
import { act, type Phase } from '../parallel/team.ts';
import type { BlockMatrix, BlockVector } from './block-matrix.ts';

function bufferFor(parts: readonly Float32Array[]): Float32Array {
  return new Float32Array(new ArrayBuffer(parts.reduce((sum, part) => sum + part.byteLength, 0)));
}

/** For each peer, copies these parts into its own. */
function courier(halo: Halo, sent: Float32Array[][], received: Float32Array[][]): Phase {
  const [outgoing, incoming] = [sent.map(bufferFor), received.map(bufferFor)];
  const deliver = (): void => {
    sent.forEach((parts, peer) => {
      let next = 0;
      for (const part of parts) outgoing[peer].set(part, (next += part.length) - part.length);
    });
    ranks.exchange(halo.peers, outgoing, incoming);
    received.forEach((parts, peer) => {
      let next = 0;
      for (const part of parts) part.set(incoming[peer].subarray(next, (next += part.length)));
    });
  };
  return [act(deliver)];
}

/** Gives each ghost its owner's part of a vector. */
export function fetchVector(halo: Halo, vector: BlockVector): Phase {
  const partsOf = (nodes: number[]): Float32Array[] =>
    nodes.map((node) => vector.span(node, node + 1));
  const { links } = halo;
  return courier(
    halo,
    links.map(({ sent }) => partsOf(sent)),
    links.map(({ received }) => partsOf(received)),
  );
}

/** Gives each ghost's row the blocks that its pattern has. */
export function fetchRows(halo: Halo, matrix: BlockMatrix): Phase {
  const wanted = halo.links.map(({ received }) =>
    received.flatMap((i) => matrix.pattern[i].map((j) => [i, j])),
  );
  const asked = ranks.swap(
    halo.peers,
    wanted.map((places) => places.map((place) => place.map((node) => halo.numberOf(node)))),
  );
  const blocksAt = (places: number[][]): Float32Array[] =>
    places.map(([i, j]) => matrix.block(i, j));
  const own = asked.map((places) =>
    places.map((place) => place.map((n) => halo.nodeOf(n) as number)),
  );
  return courier(halo, own.map(blocksAt), wanted.map(blocksAt));
}

/** Fills an array from the runs of it that the ranks have, one after another. */
export function gatherRuns(all: Float32Array, own: Float32Array): Phase {
  const lengths = Int32Array.from(ranks.each(own.byteLength));
  let length = 0;
  const starts = lengths.map((each) => (length += each) - each);
  return [act(() => ranks.transport?.gather(own.slice(), own.byteLength, all, lengths, starts))];
}

/** The phases of an elimination's stages, and on ranks an exchange after the first. */
export function withExchange(
  stages: Phase[],
  halo: Halo | undefined,
  exchange: (halo: Halo) => Phase,
): Phase[] {
  return halo ? stages.toSpliced(1, 0, exchange(halo)) : stages;
}
