import { pinned, ranks } from './ranks.ts';

/** What this rank has in common with another. */
export interface Link {
  rank: number;
  /** Own nodes that are ghosts there, in their order there. */
  sent: number[];
  /** The ghosts here that are its own. */
  received: number[];
}

/**
 * This rank's part of some nodes, such as elements, that are numbered on from rank to rank. Here its
 * `own` nodes count from 0, and its ghosts, which stand for nodes of other ranks, follow them.
 */
export class Halo {
  readonly own: number;
  /** The whole number of its first node. */
  readonly first: number;
  /** The nodes of all ranks. */
  readonly total: number;
  /** The whole numbers of the ghosts, in rising order. */
  readonly ghosts: readonly number[];
  readonly links: Link[];
  private readonly places: Map<number, number>;
  private readonly ends: number[];

  /** A rank that has ghosts of another must be a ghost there too. */
  constructor(own: number, ghosts: Iterable<number>) {
    let total = 0;
    this.ends = ranks.each(own).map((count) => (total += count));
    [this.own, this.total, this.first] = [own, total, this.ends[ranks.rank] - own];
    this.ghosts = [...new Set(ghosts)].sort((a, b) => a - b);
    this.places = new Map(this.ghosts.map((number, i) => [number, own + i]));
    const byRank = Map.groupBy(this.places.values(), (node) => this.rankOf(node));
    const wanted = [...byRank.values()].map((nodes) => nodes.map((node) => this.numberOf(node)));
    const asked = ranks.swap([...byRank.keys()], wanted);
    this.links = [...byRank].map(([rank, received], i) => ({
      rank,
      received,
      sent: asked[i].map((number) => number - this.first),
    }));
  }

  get peers(): number[] {
    return this.links.map(({ rank }) => rank);
  }

  numberOf(node: number): number {
    return node < this.own ? this.first + node : this.ghosts[node - this.own];
  }

  /** Nothing where this rank has no such node. */
  nodeOf(number: number): number | undefined {
    const node = number - this.first;
    return node >= 0 && node < this.own ? node : this.places.get(number);
  }

  rankOf(node: number): number {
    const number = this.numberOf(node);
    return this.ends.findIndex((end) => number < end);
  }

  /** For each ghost, what its owner makes of it for this rank. */
  fetch<T>(itemOf: (node: number, link: Link) => T): T[] {
    const items = this.links.map((link) => link.sent.map((node) => itemOf(node, link)));
    return ranks.swap(this.peers, items).flat() as T[];
  }

  /** The same for one number each, at less cost. */
  fetchNumbers(values: ArrayLike<number>): number[] {
    const { links } = this;
    const received = links.map((link) => pinned(link.received.length));
    const sent = links.map((link) => {
      const numbers = pinned(link.sent.length);
      link.sent.forEach((node, i) => (numbers[i] = values[node]));
      return numbers;
    });
    ranks.exchange(this.peers, sent, received);
    return received.flatMap((numbers) => [...numbers]);
  }
}

/** A number for each own node, followed by those of any ghosts. */
export function withGhosts<T extends readonly number[] | Float64Array>(
  halo: Halo | undefined,
  values: T,
): T | number[] {
  return halo ? [...values, ...halo.fetchNumbers(values)] : values;
}
