import { tabulate } from '../basis/space.ts';
import type { DiscreteElement, Discretisation } from '../dg/discretisation.ts';
import { legendreCoefficients, solutionOffsets, type Solution } from '../dg/solution.ts';
import { reachableFrom } from '../mesh/regions.ts';
import { addScaled, longProduct, range, total } from '../numerics/arrays.ts';
import { distance } from '../numerics/space.ts';
import { meanOf, statesAt, viewOf, type ElementView } from './element-view.ts';
import { Overlaps, type Part } from './overlaps.ts';
import { positiveShare } from './positive.ts';

/** Of an element's volume: how much its parts may miss, as a bent wall makes them. */
const MOST_MISFIT = 0.1;
/** Of the largest coefficient: the correction at which a fit is done, and the most that it may stall at. */
const FIT = { done: 1e-14, stalled: 1e-10, passes: 60 };

/** A part, with the old solution at its points as [point][variable]. */
interface Sampled extends Part {
  states: Float64Array;
}

/** A solution on its mesh. */
class Holding {
  readonly discretisation: Discretisation;
  readonly solution: Solution;
  private readonly offsets: number[];

  constructor(discretisation: Discretisation, variables: number, solution?: Solution) {
    this.discretisation = discretisation;
    this.offsets = solutionOffsets(discretisation, variables);
    this.solution = solution ?? new Float64Array(this.offsets[this.offsets.length - 1]);
  }

  of(e: number): Float64Array {
    return this.solution.subarray(this.offsets[e], this.offsets[e + 1]);
  }

  mean(e: number): Float64Array {
    return meanOf(viewOf(this.discretisation, e), this.of(e));
  }
}

/** Polynomials, as [variable][product], at points where the products are `table`. */
function evaluate(polynomials: readonly Float64Array[], table: Float64Array): Float64Array {
  const size = polynomials[0].length;
  const states = new Float64Array((table.length / size) * polynomials.length);
  for (let start = 0, next = 0; start < table.length; start += size) {
    for (const polynomial of polynomials) {
      let sum = 0;
      for (let a = 0; a < size; a++) sum += polynomial[a] * table[start + a];
      states[next++] = sum;
    }
  }
  return states;
}

const largest = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/**
 * Fills `coefficients` with the least-squares fit to the parts. The basis is orthogonal on an exact
 * rule, and nearly so on theirs, so projecting what is left over converges. Returns whether it did.
 */
function fit(
  element: DiscreteElement,
  { masses }: ElementView,
  parts: readonly Sampled[],
  coefficients: Float64Array,
): boolean {
  const { basis } = element.template;
  const [size, variables] = [basis.length, coefficients.length / basis.length];
  const tables = parts.map(({ rule }) => tabulate(element.space, rule.points));
  coefficients.fill(0);
  for (let pass = 0, before = Infinity; pass < FIT.passes; pass++) {
    const present = pass > 0 && legendreCoefficients(element, coefficients);
    const moments = range(variables).map(() => new Float64Array(size));
    parts.forEach(({ rule: { weights }, states }, k) => {
      const [table, left] = [tables[k], states.slice()];
      if (present) addScaled(left, -1, evaluate(present, table));
      for (let q = 0; q < weights.length; q++) {
        for (let v = 0; v < variables; v++) {
          const [factor, sums] = [weights[q] * left[q * variables + v], moments[v]];
          for (let a = 0; a < size; a++) sums[a] += factor * table[q * size + a];
        }
      }
    });
    const correction = new Float64Array(coefficients.length);
    for (let i = 0; i < size; i++)
      for (let v = 0; v < variables; v++)
        correction[i * variables + v] =
          longProduct(basis[i], moments[v]) / (masses[i] * element.volume);
    addScaled(coefficients, 1, correction);
    const change = largest(correction) / largest(coefficients) || 0;
    if (change <= FIT.done) return true;
    if (change >= before) return change <= FIT.stalled;
    before = change;
  }
  return false;
}

/** Whether the same coefficients are the same polynomial on the same region. */
function isUnchanged(a: DiscreteElement, b: DiscreteElement): boolean {
  return (
    a.template.kind !== 'own' &&
    a.template.kind === b.template.kind &&
    a.space.kind === b.space.kind &&
    a.space.degree === b.space.degree &&
    a.volume === b.volume &&
    distance(a.space.frame.origin, b.space.frame.origin) === 0
  );
}

class Transfer {
  private readonly old: Holding;
  private readonly next: Holding;
  private readonly overlaps: Overlaps;
  private readonly variables: number;
  private readonly isGas: boolean;
  private readonly polynomials: Float64Array[][] = [];
  /** The old elements that a new one took over as they were, and those new ones. */
  private readonly copied = { old: new Set<number>(), next: new Set<number>() };

  constructor(from: Discretisation, solution: Solution, to: Discretisation, variables: number) {
    this.old = new Holding(from, variables, solution);
    this.next = new Holding(to, variables);
    this.overlaps = new Overlaps(from.mesh, to.mesh);
    this.variables = variables;
    this.isGas = variables === to.mesh.dimension + 2;
  }

  run(): Solution {
    const { elements, mesh } = this.next.discretisation;
    this.project([...elements.keys()].filter((e) => !this.copy(e)));
    const left = new Set(elements.keys());
    for (const first of left) {
      const region = reachableFrom(mesh, [first]);
      for (const e of region) left.delete(e);
      this.restoreTotals(region);
    }
    if (this.isGas) for (const e of elements.keys()) this.keepPositive(e);
    return this.next.solution;
  }

  private copy(e: number): boolean {
    const { old, next, copied } = this;
    const [source, other] = this.overlaps.sources(e);
    if (source === undefined || other !== undefined) return false;
    if (!isUnchanged(old.discretisation.elements[source], next.discretisation.elements[e]))
      return false;
    next.of(e).set(old.of(source));
    copied.old.add(source);
    copied.next.add(e);
    return true;
  }

  private sample(parts: readonly Part[]): Sampled[] {
    return parts.map(({ source, rule }) => {
      const element = this.old.discretisation.elements[source];
      this.polynomials[source] ??= legendreCoefficients(element, this.old.of(source));
      const states = evaluate(this.polynomials[source], tabulate(element.space, rule.points));
      return { source, rule, states };
    });
  }

  /** Flattens each old polynomial until all its samples are states. New means are averages of those, and so states too. */
  private makePositive(parts: readonly Sampled[]): void {
    if (!this.isGas) return;
    for (const [source, own] of Map.groupBy(parts, (part) => part.source)) {
      const mean = this.old.mean(source);
      const kept = own.reduce(
        (least, { states }) => Math.min(least, positiveShare(states, mean)),
        1,
      );
      if (kept === 1) continue;
      for (const { states } of own)
        states.forEach((value, i) => {
          const middle = mean[i % mean.length];
          states[i] = middle + kept * (value - middle);
        });
    }
  }

  private project(changed: readonly number[]): void {
    const { old, next, overlaps } = this;
    const sampled = changed.map((e) =>
      this.sample(overlaps.parts(e, old.discretisation, next.discretisation)),
    );
    this.makePositive(sampled.flat());
    changed.forEach((e, k) => {
      const [element, view] = [next.discretisation.elements[e], viewOf(next.discretisation, e)];
      const covered = total(sampled[k].map(({ rule }) => total(rule.weights)));
      const isCovered = Math.abs(covered / element.volume - 1) < MOST_MISFIT;
      if (isCovered && fit(element, view, sampled[k], next.of(e))) return;
      const points = this.sample(overlaps.pointParts(element));
      this.makePositive(points);
      fit(element, view, points, next.of(e));
    });
  }

  /**
   * Walls that are cut anew enclose a slightly different volume, and rules on cut pieces are not
   * exact. What that loses is put back over the whole connected region, where it disturbs least.
   */
  private restoreTotals(region: ReadonlySet<number>): void {
    const { old, next, copied, variables } = this;
    const [missing, sizes] = [0, 1].map(() => new Float64Array(variables));
    this.overlaps.heirs.forEach((heir, source) => {
      if (region.has(heir) && !copied.old.has(source))
        addScaled(missing, old.discretisation.elements[source].volume, old.mean(source));
    });
    const members = [...region].map((e) => ({ e, mean: next.mean(e) }));
    for (const { e, mean } of members) {
      const { volume } = next.discretisation.elements[e];
      if (!copied.next.has(e)) addScaled(missing, -volume, mean);
      addScaled(sizes, volume, mean.map(Math.abs));
    }
    for (const { e, mean } of members) {
      const [{ unit }, own] = [viewOf(next.discretisation, e), next.of(e)];
      for (let v = 0; v < variables; v++) {
        const shift = (missing[v] * Math.abs(mean[v])) / sizes[v] || 0;
        for (let i = 0; i < unit.length; i++) own[i * variables + v] += shift * unit[i];
      }
    }
  }

  private keepPositive(e: number): void {
    const { next, variables } = this;
    const { values, traces, unit } = viewOf(next.discretisation, e);
    const [own, mean] = [next.of(e), next.mean(e)];
    const kept = positiveShare(statesAt([...values, ...traces], own), mean);
    if (kept === 1) return;
    own.forEach((value, i) => {
      const flat = unit[Math.floor(i / variables)] * mean[i % variables];
      own[i] = flat + kept * (value - flat);
    });
  }
}

/**
 * The L2 projection of a solution on another mesh of its case. It keeps the total of each variable
 * in each connected region, and keeps a gas positive at the solver's points.
 */
export function transfer(
  from: Discretisation,
  solution: Solution,
  to: Discretisation,
  variables: number,
): Solution {
  return new Transfer(from, solution, to, variables).run();
}

/** The integral of each variable over the fluid. */
export function totalsOf(
  discretisation: Discretisation,
  solution: Solution,
  variables: number,
): Float64Array {
  const [holding, sums] = [
    new Holding(discretisation, variables, solution),
    new Float64Array(variables),
  ];
  discretisation.elements.forEach(({ volume }, e) => addScaled(sums, volume, holding.mean(e)));
  return sums;
}
