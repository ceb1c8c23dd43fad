import { tabulate } from '../../basis/space.ts';
import { borderRules, type DiscreteElement, type Discretisation } from '../../dg/discretisation.ts';
import type { Template } from '../../dg/template.ts';
import { addScaled, longProduct, total } from '../../numerics/arrays.ts';
import type { StateInPlace } from './state-in-place.ts';

/**
 * The relative jump below which an element is left alone. From twice this on it is limited in full.
 * A switch in place of that ramp would let round-off tell mirror images apart.
 */
const TOLERATED_JUMP = 0.01;

/** The mean of each basis function on each face, as [face][function]. */
function faceMeans(discretisation: Discretisation, element: DiscreteElement): number[] {
  const { basis } = element.template;
  const size = basis[0].length;
  return borderRules(discretisation, element.faces).flatMap(({ points, weights }) => {
    const [table, area] = [tabulate(element.space, points), total(weights) || 1];
    const means = new Float64Array(size);
    weights.forEach((weight, q) =>
      addScaled(means, weight / area, table.subarray(q * size, (q + 1) * size)),
    );
    return basis.map((row) => longProduct(row, means));
  });
}

/**
 * Finds the elements that are not smooth, by the jumps of density and energy at their faces. Where the
 * flow is smooth those fall as h^(p+1), and at a discontinuity they stay.
 */
export class TroubleFinder {
  private readonly variables: number;
  private readonly sizes: Int32Array;
  /** Where each element's part of `means` starts. Those of one template share it. */
  private readonly tables: Int32Array;
  private readonly means: Float64Array;
  /** The faces of element e are firstPorts[e] up to firstPorts[e + 1]. */
  private readonly firstPorts: Int32Array;
  /** Density and energy at each port. */
  private readonly traces: Float64Array;
  /** For each interior face: the port and element on its left, and those on its right. */
  private readonly pairs: Int32Array;
  private readonly shares: Float64Array;

  constructor(discretisation: Discretisation, variables: number) {
    const { elements, mesh } = discretisation;
    this.variables = variables;
    this.sizes = Int32Array.from(elements, ({ template }) => template.basis.length);
    this.shares = new Float64Array(elements.length);

    const [means, known]: [number[], Map<Template, number>] = [[], new Map()];
    this.tables = Int32Array.from(elements, (element) => {
      if (!known.has(element.template)) {
        known.set(element.template, means.length);
        for (const value of faceMeans(discretisation, element)) means.push(value);
      }
      return known.get(element.template) as number;
    });
    this.means = Float64Array.from(means);

    const ports = { left: [] as number[], right: [] as number[] };
    this.firstPorts = new Int32Array(elements.length + 1);
    elements.forEach(({ faces }, e) => {
      faces.forEach(({ face, side }, i) => (ports[side][face] = this.firstPorts[e] + i));
      this.firstPorts[e + 1] = this.firstPorts[e] + faces.length;
    });
    this.traces = new Float64Array(2 * this.firstPorts[elements.length]);
    this.pairs = Int32Array.from(
      mesh.faces.flatMap(({ left, right }, face) =>
        right === undefined ? [] : [ports.left[face], left, ports.right[face], right],
      ),
    );
  }

  /** For each element, the share of the limiter's change that it is to take: from 0 to 1. */
  find(state: StateInPlace): Float64Array {
    const { pairs, traces, shares } = this;
    this.trace(state);
    shares.fill(0);
    for (let at = 0; at < pairs.length; at += 4) {
      for (let v = 0; v < 2; v++) {
        const left = traces[2 * pairs[at] + v];
        const right = traces[2 * pairs[at + 2] + v];
        const jump = Math.abs(left - right);
        const tolerated = 0.5 * TOLERATED_JUMP * Math.abs(left + right);
        if (jump <= tolerated) continue;
        const share = Math.min(jump / tolerated - 1, 1);
        if (share > shares[pairs[at + 1]]) shares[pairs[at + 1]] = share;
        if (share > shares[pairs[at + 3]]) shares[pairs[at + 3]] = share;
      }
    }
    return shares;
  }

  private trace({ memory, starts, stride }: StateInPlace): void {
    const { sizes, tables, means, firstPorts, traces } = this;
    const step = this.variables * stride;
    const toEnergy = step - stride;
    for (let e = 0; e < sizes.length; e++) {
      const start = starts[e];
      const end = start + sizes[e] * step;
      let entry = tables[e];
      for (let port = firstPorts[e]; port < firstPorts[e + 1]; port++) {
        let density = 0;
        let energy = 0;
        for (let at = start; at < end; at += step) {
          const mean = means[entry++];
          density += mean * memory[at];
          energy += mean * memory[at + toEnergy];
        }
        traces[2 * port] = density;
        traces[2 * port + 1] = energy;
      }
    }
  }
}
