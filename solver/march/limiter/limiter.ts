import type { OperatorSetup } from '../../dg/operator.ts';
import type { Template } from '../../dg/template.ts';
import { range } from '../../numerics/arrays.ts';
import { momentMaps, type MomentMaps } from './moments.ts';
import { multiply, type Sparse } from './sparse.ts';
import type { StateInPlace } from './state-in-place.ts';
import { stencilMaker, type AxisStencil, type Side } from './stencil.ts';
import { TroubleFinder } from './trouble.ts';
import { Waves } from './waves.ts';

/** Made when an element first meets trouble, which most never do. */
interface Site {
  maps: MomentMaps;
  /** As [slot][variable], from before any element was limited in the pass `readAt`. */
  moments: Float64Array;
  readAt: number;
  stencils?: AxisStencil[];
}

/**
 * Cockburn and Shu's minmod limiter (1998), applied to each moment along each axis in characteristic
 * variables, from the highest down (Biswas, Devine and Flaherty, 1994). It changes no element's mean.
 */
export class Limiter {
  private readonly setup: OperatorSetup;
  private readonly variables: number;
  private readonly span: number;
  private readonly trouble: TroubleFinder;
  private readonly waves: Waves;
  private readonly stencilsOf: (element: number) => AxisStencil[];
  private readonly maps = new Map<Template, Map<number, MomentMaps>>();
  private readonly sites: (Site | undefined)[];
  /** For each axis, the order of each slot's derivative along it. */
  private readonly orders: Int32Array[];
  private pass = 0;
  /** As [variable]. */
  private readonly own: Float64Array;
  private readonly behind: Float64Array;
  private readonly ahead: Float64Array;
  /** As [slot][variable]. */
  private readonly limited: Float64Array;
  private readonly changes: Float64Array;
  private readonly buffers: Float64Array[];
  /** For each slot, the sum of the weights of the changes that the axes ask for. */
  private readonly urgencies: Float64Array;

  constructor(setup: OperatorSetup) {
    const { discretisation, equations, gas } = setup;
    const { variables, dimension } = equations;
    const { elements } = discretisation;
    const span = 1 + elements.reduce((most, { space }) => Math.max(most, space.degree), 0);
    const slots = span ** dimension;
    this.setup = setup;
    this.variables = variables;
    this.span = span;
    this.trouble = new TroubleFinder(discretisation, variables);
    this.waves = new Waves(gas.gamma, dimension);
    this.stencilsOf = stencilMaker(setup);
    this.sites = elements.map(() => undefined);
    this.orders = range(dimension).map((axis) =>
      Int32Array.from(range(slots), (slot) => Math.floor(slot / span ** axis) % span),
    );
    [this.own, this.behind, this.ahead] = range(3).map(() => new Float64Array(variables));
    [this.limited, this.changes] = range(2).map(() => new Float64Array(slots * variables));
    this.buffers = range(2).map(() => new Float64Array(slots * variables));
    this.urgencies = new Float64Array(slots);
  }

  /** Returns how many elements it changed. */
  limit(state: StateInPlace): number {
    const shares = this.trouble.find(state);
    let count = 0;
    this.pass++;
    for (let e = 0; e < shares.length; e++)
      if (shares[e] > 0 && this.limitElement(state, e, shares[e])) count++;
    return count;
  }

  private newSite(e: number): Site {
    const element = this.setup.discretisation.elements[e];
    const byScale = this.maps.get(element.template) ?? new Map<number, MomentMaps>();
    const maps = byScale.get(element.scale) ?? momentMaps(element, this.span);
    this.maps.set(element.template, byScale.set(element.scale, maps));
    return { maps, moments: new Float64Array(this.changes.length), readAt: 0, stencils: undefined };
  }

  private read({ memory, starts, stride }: StateInPlace, e: number): Site {
    const site = (this.sites[e] ??= this.newSite(e));
    if (site.readAt === this.pass) return site;
    const coefficients = this.buffers[1];
    const count = this.countOf(e);
    for (let i = 0, at = starts[e]; i < count; i++, at += stride) coefficients[i] = memory[at];
    this.apply(site.maps.forward, coefficients, site.moments);
    site.readAt = this.pass;
    return site;
  }

  private countOf(e: number): number {
    return this.setup.discretisation.elements[e].template.basis.length * this.variables;
  }

  /** The factors write to the first buffer and the second in turn, and the last to `target`. */
  private apply(factors: readonly Sparse[], source: Float64Array, target: Float64Array): void {
    for (let i = 0; i < factors.length; i++) {
      const next = i === factors.length - 1 ? target : this.buffers[i & 1];
      multiply(factors[i], this.variables, source, next);
      source = next;
    }
  }

  private limitElement(state: StateInPlace, e: number, share: number): boolean {
    const { changes, urgencies, variables, limited } = this;
    const site = this.read(state, e);
    if (!this.waves.linearise(site.moments, 0)) return false;
    const stencils = (site.stencils ??= this.stencilsOf(e));
    changes.fill(0);
    urgencies.fill(0);
    for (let axis = 0; axis < stencils.length; axis++)
      this.limitAlong(state, site, stencils[axis], axis);

    let isChanged = false;
    for (let slot = 0; slot < urgencies.length; slot++) {
      if (urgencies[slot] === 0) continue;
      const factor = share / urgencies[slot];
      for (let v = 0; v < variables; v++) changes[slot * variables + v] *= factor;
      isChanged = true;
    }
    if (!isChanged) return false;
    const { memory, starts, stride } = state;
    const count = this.countOf(e);
    this.apply(site.maps.backward, changes, limited);
    for (let i = 0, at = starts[e]; i < count; i++, at += stride) memory[at] += limited[i];
    return true;
  }

  /**
   * Adds what one axis asks for to `changes`. Several axes may ask to change a mixed moment. Each counts
   * by the square of its change, since taking them in turn would favour one.
   */
  private limitAlong(state: StateInPlace, site: Site, stencil: AxisStencil, axis: number): void {
    const { variables, waves, own, behind, ahead, limited, changes } = this;
    const { moments } = site;
    const slots = site.maps.slotsAlong[axis];
    const step = this.span ** axis;
    limited.fill(0);
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      const [at, lower] = [slot * variables, slot - step];
      for (let v = 0; v < variables; v++) own[v] = moments[at + v];
      this.slopeTo(state, stencil.behind, moments, lower, behind);
      this.slopeTo(state, stencil.ahead, moments, lower, ahead);
      waves.split(own, axis);
      waves.split(behind, axis);
      waves.split(ahead, axis);
      let urgency = 0;
      for (let v = 0; v < variables; v++) {
        // What is left of the next moment allows just the slope that a parabola has near its peak.
        const slack = stencil.halfWidth * Math.abs(limited[at + v]);
        const [a, b] = [behind[v], ahead[v]];
        const high = (a > 0 && b > 0 ? (a < b ? a : b) : 0) + slack;
        const low = (a < 0 && b < 0 ? (a > b ? a : b) : 0) - slack;
        const value = own[v] > high ? high : own[v] < low ? low : own[v];
        limited[lower * variables + v] = value;
        own[v] = value - own[v];
        urgency += own[v] * own[v];
      }
      if (urgency === 0) continue;
      waves.join(own, axis);
      for (let v = 0; v < variables; v++) changes[at + v] += urgency * own[v];
      this.urgencies[slot] += urgency;
    }
  }

  private slopeTo(
    state: StateInPlace,
    { neighbours, weights, images }: Side,
    moments: Float64Array,
    slot: number,
    slope: Float64Array,
  ): void {
    const { variables } = this;
    const at = slot * variables;
    for (let v = 0; v < variables; v++) slope[v] = 0;
    for (let i = 0; i < neighbours.length; i++) {
      const [image, weight] = [images[i], weights[i]];
      if (!image) {
        const other = this.read(state, neighbours[i]).moments;
        for (let v = 0; v < variables; v++) slope[v] += weight * (other[at + v] - moments[at + v]);
        continue;
      }
      const sign = image.axis >= 0 && this.orders[image.axis][slot] & 1 ? -1 : 1;
      const dimension = variables - 2;
      for (let v = 0; v < variables; v++) {
        let value = moments[at + v];
        if (v > 0 && v <= dimension) {
          value = 0;
          for (let k = 0; k < dimension; k++)
            value += image.turn[(v - 1) * dimension + k] * moments[at + 1 + k];
        }
        slope[v] += weight * (sign * value - moments[at + v]);
      }
    }
  }
}
