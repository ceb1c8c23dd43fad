import { best, range } from '../../numerics/arrays.ts';
import type { Gas } from '../../physics/gas.ts';
import { wavesBetween, type Wave } from '../../physics/riemann/waves.ts';
import { FAINT, LEAST_PARTING } from './opening.ts';
import {
  divided,
  familyOf,
  meanOf,
  roleOf,
  stateAt,
  transfer,
  type Role,
  type Segment,
} from './segments.ts';

/** In cells: a segment that shrinks merges below the first, and one that does not widen below the second. */
const LEAST_WIDTH = { shrinking: 0.5 - 1e-6, any: 0.25 };
/** The rise of density across a face from which it is taken to hold a shock. Well above `FAINT`, so a step does not flicker. */
const SHOCK = 0.05;
/** The segments that polynomials need to hold a sharp wave. */
const REACH = 2;

/** The waves at the node before a segment. */
export const wavesAt = (gas: Gas<number>, segments: readonly Segment[], node: number): Wave[] =>
  wavesBetween(gas, stateAt(segments[node - 1], 1), stateAt(segments[node], -1));

/** The wave that a node follows, if it does. */
export function followedAt(
  gas: Gas<number>,
  segments: readonly Segment[],
  node: number,
): Wave | undefined {
  const family = familyOf(segments.at(node)?.role ?? 'still');
  return family === undefined ? undefined : wavesAt(gas, segments, node)[family + 1];
}

/**
 * Decides between two time steps which nodes follow waves, and keeps the segments near the size of
 * the cells. A node that is in the way is taken out, and put back where a segment has grown widest.
 */
export class Placement {
  private readonly gas: Gas<number>;
  /** The ends of the case's own cells. */
  private readonly grid: readonly number[];
  private segments: Segment[] = [];

  constructor(gas: Gas<number>, grid: readonly number[]) {
    this.gas = gas;
    this.grid = grid;
  }

  /** Gives as many segments as there are cells. */
  settle(given: readonly Segment[]): Segment[] {
    const segments = (this.segments = given.map((segment) => ({ ...segment })));
    const cells = this.grid.length - 1;
    this.dropNeedless();
    while (segments.length > cells) this.merge(this.sparedNode());
    for (let e = 0; e < segments.length; e++) {
      if (!this.isCrowded(e)) continue;
      this.relieve(e);
      e = Math.max(e - 2, -1);
    }
    while (segments.length < cells) this.splitWidest();
    this.findShocks();
    return segments;
  }

  /** How many cells lie to the left of a place. */
  private cellsTo(x: number): number {
    const { grid } = this;
    let [low, high] = [0, grid.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      [low, high] = grid[middle] <= x ? [middle, high] : [low, middle];
    }
    return low + (x - grid[low]) / (grid[high] - grid[low]);
  }

  private width(e: number): number {
    return this.cellsTo(this.segments[e].to) - this.cellsTo(this.segments[e].from);
  }

  private followed(node: number): Wave | undefined {
    return followedAt(this.gas, this.segments, node);
  }

  private isFree(node: number): boolean {
    return node > 0 && this.segments.at(node)?.role === 'still';
  }

  private isCrowded(e: number): boolean {
    const width = this.width(e);
    if (width >= LEAST_WIDTH.shrinking) return false;
    const [left, right] = [this.followed(e), this.followed(e + 1)];
    const growth = (right?.head.speed ?? 0) - (left?.head.speed ?? 0);
    const signal = Math.min(left?.signal ?? Infinity, right?.signal ?? Infinity);
    return growth < 0 || (width < LEAST_WIDTH.any && growth < (LEAST_PARTING / 2) * signal);
  }

  /** A still node gives way to a step. Of two steps the weaker stops, as does one that nears an end. */
  private relieve(e: number): void {
    const { segments, gas } = this;
    const ends = [e, e + 1].filter((node) => node > 0 && node < segments.length);
    const free = ends.filter((node) => this.isFree(node));
    const weakness = (node: number): number =>
      -Math.max(0, ...wavesAt(gas, segments, node).map(({ strength }) => strength));
    const node = best(free.length > 0 ? free : ends, weakness) as number;
    if (free.length > 0) this.merge(node);
    else segments[node].role = 'still';
  }

  /** Whether another node within reach has this role. */
  private hasNear(node: number, role: Role): boolean {
    const first = Math.max(node - REACH, 0);
    return this.segments
      .slice(first, node + REACH + 1)
      .some((segment, i) => segment.role === role && first + i !== node);
  }

  /** A wave that has faded loses its step, as do the ends of a rarefaction once its cells can hold it. */
  private dropNeedless(): void {
    const needless = this.segments.filter(({ role }, node) => {
      const wave = this.followed(node);
      if (!wave || Math.min(this.width(node - 1), this.width(node)) < LEAST_WIDTH.shrinking)
        return false;
      if (role.endsWith('fan')) return !this.hasNear(node, role);
      return wave.isFan || wave.strength < FAINT;
    });
    for (const segment of needless) segment.role = 'still';
  }

  /** The one whose loss leaves the narrowest segment, and in a tie the nearest to a step. */
  private sparedNode(): number {
    const nodes = range(this.segments.length).slice(1);
    const steps = nodes.filter((node) => !this.isFree(node));
    const cost = (node: number): number =>
      this.width(node - 1) +
      this.width(node) +
      1e-6 * Math.min(...steps.map((step) => Math.abs(step - node)));
    return best(
      nodes.filter((node) => this.isFree(node)),
      (node) => -cost(node),
    ) as number;
  }

  private merge(node: number): void {
    const [left, right] = this.segments.slice(node - 1, node + 1);
    this.segments.splice(node - 1, 2, transfer([left, right], left.from, right.to, left.role));
  }

  /** On a line of the grid if that leaves no sliver, so that the case's cells come back behind a shock. */
  private splitWidest(): void {
    const e = best(this.segments.keys(), (i) => this.width(i)) as number;
    const whole = this.segments[e];
    const [low, high] = [this.cellsTo(whole.from), this.cellsTo(whole.to)];
    const middle = (low + high) / 2;
    const line = Math.round(middle);
    const fits = Math.min(line - low, high - line) >= LEAST_WIDTH.shrinking;
    const [cell, share] = fits ? [line, 0] : [Math.floor(middle), middle % 1];
    const place = this.grid[cell] + share * (this.grid[cell + 1] - this.grid[cell]);
    this.segments.splice(e, 1, ...divided(whole, place));
  }

  /**
   * A shock that the polynomials have captured leaves jumps on its faces. The node with the largest
   * starts to follow it, and since the characteristics run into that node, the shock steepens there.
   */
  private findShocks(): void {
    const { segments, gas } = this;
    const found = range(segments.length).flatMap((node) => {
      if (!this.isFree(node)) return [];
      const [left, right] = [stateAt(segments[node - 1], 1), stateAt(segments[node], -1)];
      if (Math.abs(Math.log(left[0] / right[0])) < FAINT) return [];
      const broad = wavesBetween(gas, meanOf(segments[node - 1]), meanOf(segments[node]));
      const isShock = (wave?: Wave): boolean =>
        wave !== undefined && wave.family !== 0 && !wave.isFan && wave.strength > SHOCK;
      return wavesBetween(gas, left, right)
        .filter((wave, i) => isShock(wave) && isShock(broad.at(i)))
        .map((wave) => ({ node, role: roleOf(wave), strength: wave.strength }));
    });
    for (const { node, role } of found.sort((a, b) => b.strength - a.strength)) {
      if (!this.isFree(node) || this.hasNear(node, role)) continue;
      segments[node].role = role;
      if (this.isCrowded(node - 1) || this.isCrowded(node)) segments[node].role = 'still';
    }
  }
}
