import { exponents, type PolynomialSpace } from '../../basis/space.ts';
import type { DiscreteElement } from '../../dg/discretisation.ts';
import { multiIndices, product, range, total } from '../../numerics/arrays.ts';
import { inverse } from '../../numerics/inverse.ts';
import { legendre } from '../../numerics/polynomials.ts';
import { gauss } from '../../numerics/quadrature.ts';
import { sparse, type Entry, type Sparse } from './sparse.ts';

/**
 * An element's moment α is the derivative ∂^α of its orthogonal part of degree |α|, which is a constant.
 * On a box that is a multiple of a Legendre coefficient, and unlike one it means the same on any shape.
 * All elements keep it in the same slot, Σ α_k span^k, where `span` exceeds every degree.
 */
export interface MomentMaps {
  /** Applied in turn, these lead from coefficients to moments, and back. */
  forward: Sparse[];
  backward: Sparse[];
  /** Where the element's own moments and variables lie among all slots, in order of degree. */
  places: Int32Array;
  /** For each axis and each of those, the one with a derivative less along it. Negative for none. */
  lowered: Int32Array[];
}

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);
/** The n-th derivative of the Legendre polynomial of degree n and mean square 1. */
const topDerivative = (n: number): number =>
  (Math.sqrt(2 * n + 1) * factorial(2 * n)) / (2 ** n * factorial(n));

const slotOf = (powers: readonly number[], span: number): number =>
  total(powers.map((power, k) => power * span ** k));

/** The derivatives of a Legendre product's own total degree, by slot. */
function productMoments(
  { frame }: PolynomialSpace,
  powers: readonly number[],
  span: number,
): Map<number, number> {
  let monomials = new Map([[0, product(powers.map((n) => topDerivative(n) / factorial(n)))]]);
  for (const row of powers.flatMap((power, k) => range(power).map(() => frame.matrix[k]))) {
    const next = new Map<number, number>();
    for (const [slot, value] of monomials) {
      row.forEach((entry, k) => {
        const [raised, power] = [slot + span ** k, (Math.floor(slot / span ** k) % span) + 1];
        if (entry !== 0) next.set(raised, (next.get(raised) ?? 0) + power * entry * value);
      });
    }
    monomials = next;
  }
  return monomials;
}

/** What round-off leaves of an entry that is zero, relative to the largest of its row. */
const NOISE = 1e-14;

function modalMaps({ space, template }: DiscreteElement, span: number): [Sparse[], Sparse[]] {
  const list = exponents(space);
  const [forward, backward]: Entry[][] = [[], []];
  for (const members of Map.groupBy(list.keys(), (i) => total(list[i])).values()) {
    const slots = members.map((i) => slotOf(list[i], span));
    const ofProducts = members.map((i) => productMoments(space, list[i], span));
    const block = slots.map((slot) => {
      const row = members.map((i) =>
        total(members.map((a, j) => template.basis[i][a] * (ofProducts[j].get(slot) ?? 0))),
      );
      const least = NOISE * Math.max(...row.map(Math.abs));
      return row.map((value) => (Math.abs(value) < least ? 0 : value));
    });
    const undone = inverse(block);
    members.forEach((i, row) =>
      members.forEach((j, column) => {
        forward.push([slots[row], j, block[row][column]]);
        backward.push([i, slots[column], undone[row][column]]);
      }),
    );
  }
  return [[sparse(forward)], [sparse(backward)]];
}

/** One axis at a time. In between, values lie in the slots as moments do. */
function nodalMaps({ space }: DiscreteElement, span: number): [Sparse[], Sparse[]] {
  const { degree, frame } = space;
  const { nodes, weights } = gauss(degree + 1);
  const values = nodes.map((node) => legendre(degree, 2 * node - 1).values);
  const indices = multiIndices(frame.origin.map(() => degree + 1));
  const factors = frame.matrix.map((row, axis) => {
    const [forward, backward]: Entry[][] = [[], []];
    for (const index of indices) {
      const n = index[axis];
      const size = topDerivative(n) * row[axis] ** n;
      for (const q of nodes.keys()) {
        const node = slotOf(index.with(axis, q), axis === 0 ? degree + 1 : span);
        forward.push([slotOf(index, span), node, size * weights[q] * values[q][n]]);
        backward.push([node, slotOf(index, span), values[q][n] / size]);
      }
    }
    return [sparse(forward), sparse(backward)];
  });
  return [factors.map(([forward]) => forward), factors.map(([, back]) => back).reverse()];
}

function momentMaps(element: DiscreteElement, span: number): MomentMaps {
  const maps = element.template.kind === 'tensor' ? nodalMaps : modalMaps;
  const [forward, backward] = maps(element, span);
  const list = exponents(element.space);
  const slots = list.map((powers) => slotOf(powers, span));
  const variables = range(list[0].length + 2);
  const spread = (items: number[]): Int32Array =>
    Int32Array.from(items.flatMap((i) => variables.map((v) => i * variables.length + v)));
  const lowered = list[0].map((_, axis) =>
    spread(list.map((powers, i) => (powers[axis] ? slots.indexOf(slots[i] - span ** axis) : -1))),
  );
  return { forward, backward, places: spread(slots), lowered };
}

/**
 * Elements of one shape and size share the maps of the first in the mesh. Those of the first to need
 * them would differ by round-off, and so a resumed run from an unbroken one.
 */
export function mapMaker(
  elements: readonly DiscreteElement[],
  span: number,
): (element: number) => MomentMaps {
  const firsts = new Int32Array(elements.length);
  for (const shaped of Map.groupBy(elements.keys(), (e) => elements[e].template).values())
    for (const alike of Map.groupBy(shaped, (e) => elements[e].scale).values())
      for (const e of alike) firsts[e] = alike[0];
  const made: MomentMaps[] = new Array(elements.length).fill(undefined);
  return (e) => (made[firsts[e]] ??= momentMaps(elements[firsts[e]], span));
}
