import type { OperatorSetup } from '../../dg/operator.ts';
import { range } from '../../numerics/arrays.ts';
import { mapMaker, type MomentMaps } from './moments.ts';
import { multiply, type Sparse } from './sparse.ts';
import type { StateInPlace } from './state-in-place.ts';
import { stencilMaker, type AxisStencil, type Side } from './stencil.ts';
import { TroubleFinder } from './trouble.ts';
import { Waves } from './waves.ts';

const minmod = (a: number, b: number): number =>
  a > 0 && b > 0 ? (a < b ? a : b) : a < 0 && b < 0 ? (a > b ? a : b) : 0;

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
  private readonly mapsOf: (element: number) => MomentMaps;
  private readonly sites: (Site | undefined)[];
  /** For each axis, the order of each slot's derivative along it. */
  private readonly orders: Int32Array[];
  /** For each axis, the distance between slots that differ by one derivative along it. */
  private readonly steps: Int32Array;
  private pass = 0;
  /** As [variable]. */
  private readonly own: Float64Array;
  private readonly behind: Float64Array;
  private readonly ahead: Float64Array;
  /** The lesser of a moment's values on the two sides, or 0 where they differ in sign. */
  private readonly onFaces: Float64Array;
  private readonly slack: Float64Array;
  /** As [slot][variable]. */
  private readonly update: Float64Array;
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
    this.mapsOf = mapMaker(elements, span);
    this.sites = elements.map(() => undefined);
    this.steps = Int32Array.from(range(dimension), (axis) => span ** axis);
    this.orders = range(dimension).map((axis) =>
      Int32Array.from(range(slots), (slot) => Math.floor(slot / span ** axis) % span),
    );
    [this.own, this.behind, this.ahead, this.onFaces, this.slack] = range(5).map(
      () => new Float64Array(variables),
    );
    [this.update, this.changes] = range(2).map(() => new Float64Array(slots * variables));
    this.buffers = range(2).map(() => new Float64Array(slots * variables));
    this.urgencies = new Float64Array(slots);
  }

  limit(state: StateInPlace): void {
    const shares = this.trouble.find(state);
    this.pass++;
    for (let e = 0; e < shares.length; e++)
      if (shares[e] > 0) this.limitElement(state, e, shares[e]);
  }

  private newSite(e: number): Site {
    const maps = this.mapsOf(e);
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

  private limitElement(state: StateInPlace, e: number, share: number): void {
    const { changes, urgencies, variables, update } = this;
    const site = this.read(state, e);
    if (!this.waves.linearise(site.moments, 0)) return;
    const stencils = (site.stencils ??= this.stencilsOf(e));
    changes.fill(0);
    urgencies.fill(0);
    for (let axis = 0; axis < stencils.length; axis++) {
      const stencil = stencils[axis];
      for (const other of stencil.behind.neighbours) this.read(state, other);
      for (const other of stencil.ahead.neighbours) this.read(state, other);
      for (const top of site.maps.tops[axis]) this.limitLine(site.moments, stencil, axis, top);
    }

    let isChanged = false;
    for (let slot = 0; slot < urgencies.length; slot++) {
      if (urgencies[slot] === 0) continue;
      const factor = share / urgencies[slot];
      for (let v = 0; v < variables; v++) changes[slot * variables + v] *= factor;
      isChanged = true;
    }
    if (!isChanged) return;
    const { memory, starts, stride } = state;
    const count = this.countOf(e);
    this.apply(site.maps.backward, changes, update);
    for (let i = 0, at = starts[e]; i < count; i++, at += stride) memory[at] += update[i];
  }

  /**
   * Adds to `changes` what one axis asks of the moment `top` and of those below it along that axis.
   * Several axes may ask to change a mixed moment. Each counts by the square of its change, since taking
   * them in turn would favour one.
   */
  private limitLine(moments: Float64Array, stencil: AxisStencil, axis: number, top: number): void {
    const { variables, waves, own, behind, ahead, onFaces, slack, changes } = this;
    const { halfWidth } = stencil;
    const step = this.steps[axis];
    const highest = this.orders[axis][top];
    if (highest > 1) this.slopesOf(moments, stencil, axis, top);
    for (let v = 0; v < variables; v++) slack[v] = 0;
    for (let order = highest, slot = top; order > 0; order--, slot -= step) {
      const at = slot * variables;
      for (let v = 0; v < variables; v++) own[v] = moments[at + v];
      waves.split(own, axis);
      for (let v = 0; v < variables; v++)
        onFaces[v] = minmod(own[v] - halfWidth * behind[v], own[v] + halfWidth * ahead[v]);
      this.slopesOf(moments, stencil, axis, slot - step);
      let urgency = 0;
      for (let v = 0; v < variables; v++) {
        const bound = minmod(behind[v], ahead[v]);
        const high = (bound > 0 ? bound : 0) + slack[v];
        const low = (bound < 0 ? bound : 0) - slack[v];
        const value = own[v] > high ? high : own[v] < low ? low : own[v];
        // A curvature that the neighbours share allows just the slope that a parabola has near its peak.
        slack[v] = halfWidth * Math.abs(minmod(value, onFaces[v]));
        own[v] = value - own[v];
        urgency += own[v] * own[v];
      }
      if (urgency === 0) continue;
      waves.join(own, axis);
      for (let v = 0; v < variables; v++) changes[at + v] += urgency * own[v];
      this.urgencies[slot] += urgency;
    }
  }

  /** Fills `behind` and `ahead` with the steepest slopes of a moment's waves that the two sides allow. */
  private slopesOf(moments: Float64Array, stencil: AxisStencil, axis: number, slot: number): void {
    this.slopeTo(stencil.behind, moments, slot, this.behind);
    this.slopeTo(stencil.ahead, moments, slot, this.ahead);
    this.waves.split(this.behind, axis);
    this.waves.split(this.ahead, axis);
  }

  private slopeTo(
    { neighbours, weights, images }: Side,
    moments: Float64Array,
    slot: number,
    slope: Float64Array,
  ): void {
    const { variables } = this;
    const at = slot * variables;
    for (let v = 0; v < variables; v++) slope[v] = 0;
    for (let i = 0; i < neighbours.length; i++) {
      const image = images[i];
      const weight = weights[i];
      if (!image) {
        const other = (this.sites[neighbours[i]] as Site).moments;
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
