import type { OperatorSetup } from '../../dg/operator.ts';
import { MomentStore } from './moment-store.ts';
import type { StateInPlace } from './state-in-place.ts';
import { stencilMaker, type AxisStencil, type Side } from './stencil.ts';
import { TroubleFinder } from './trouble.ts';
import { Waves } from './waves.ts';

const minmod = (a: number, b: number): number =>
  a * b > 0 ? (Math.abs(a) < Math.abs(b) ? a : b) : 0;

/**
 * Cockburn and Shu's minmod limiter, applied to each moment along each axis in characteristic
 * variables, from the highest down. It changes no element's mean.
 */
export class Limiter {
  private readonly variables: number;
  private readonly trouble: TroubleFinder;
  private readonly store: MomentStore;
  private readonly waves: Waves;
  private readonly stencilsOf: (element: number) => AxisStencil[];
  /** Made when an element first meets trouble, which most never do. */
  private readonly stencils: (AxisStencil[] | undefined)[];
  /** These are of one element and axis, in the order of its `places`. */
  private readonly own: Float64Array;
  private readonly behind: Float64Array;
  private readonly ahead: Float64Array;
  private readonly slacks: Float64Array;
  /** The weighted sum of what the axes ask for, as [slot][variable], and that of the weights. */
  private readonly changes: Float64Array;
  private readonly urgencies: Float64Array;

  constructor(setup: OperatorSetup) {
    const { discretisation, equations, gas } = setup;
    const { variables, dimension } = equations;
    this.variables = variables;
    this.trouble = new TroubleFinder(discretisation, variables);
    this.store = new MomentStore(discretisation.elements, dimension);
    this.waves = new Waves(gas.gamma, dimension);
    this.stencilsOf = stencilMaker(setup);
    this.stencils = discretisation.elements.map(() => undefined);
    const room = (): Float64Array => new Float64Array(this.store.room);
    [this.own, this.behind, this.ahead, this.slacks] = [room(), room(), room(), room()];
    [this.changes, this.urgencies] = [room(), room()];
  }

  limit(state: StateInPlace): void {
    const shares = this.trouble.find(state);
    this.store.forget();
    for (let e = 0; e < shares.length; e++)
      if (shares[e] > 0) this.limitElement(state, e, shares[e]);
  }

  private limitElement(state: StateInPlace, e: number, share: number): void {
    const { store, waves, own, changes, urgencies, variables } = this;
    const { values } = store;
    const start = store.read(state, e);
    if (!waves.linearise(values, start)) return;
    const stencils = (this.stencils[e] ??= this.stencilsOf(e));
    const { places, lowered } = store.mapsOf(e);
    const count = places.length;
    for (let i = 0; i < count; i++) changes[places[i]] = urgencies[i] = 0;

    for (let axis = 0; axis < stencils.length; axis++) {
      const { behind, ahead, halfWidth } = stencils[axis];
      for (let i = 0; i < count; i++) own[i] = values[start + places[i]];
      this.findSlopes(state, behind, start, places, this.behind);
      this.findSlopes(state, ahead, start, places, this.ahead);
      waves.split(own, count, axis);
      waves.split(this.behind, count, axis);
      waves.split(this.ahead, count, axis);
      this.findExcess(lowered[axis], halfWidth);
      this.request(places, axis);
    }

    for (let at = variables; at < count; at += variables) {
      const factor = urgencies[at] > 0 ? share / urgencies[at] : 0;
      for (let v = 0, to = places[at]; v < variables; v++) changes[to + v] *= factor;
    }
    store.change(state, e, changes);
  }

  /** The steepest slope of each moment that one side allows. */
  private findSlopes(
    state: StateInPlace,
    { neighbours, weights, images }: Side,
    start: number,
    places: Int32Array,
    slopes: Float64Array,
  ): void {
    const { store } = this;
    const { values } = store;
    if (neighbours.length === 0) slopes.fill(0);
    for (let n = 0; n < neighbours.length; n++) {
      const image = images[n];
      const other = image ? store.reflect(start, image) : store.read(state, neighbours[n]);
      const weight = weights[n];
      for (let i = 0; i < places.length; i++) {
        const place = places[i];
        const part = weight * (values[other + place] - values[start + place]);
        slopes[i] = n > 0 ? slopes[i] + part : part;
      }
    }
  }

  /** Replaces each wave of `own` by the change that brings it within its bounds. */
  private findExcess(lowered: Int32Array, halfWidth: number): void {
    const { own, behind, ahead, slacks } = this;
    for (let i = 0; i < lowered.length; i++) slacks[i] = 0;
    for (let i = lowered.length - 1; i >= 0; i--) {
      const lower = lowered[i];
      const value = own[i];
      own[i] = 0;
      if (lower < 0) continue;
      const bound = minmod(behind[lower], ahead[lower]);
      const rising = 0.5 * (bound + Math.abs(bound));
      const high = rising + slacks[i];
      const low = bound - rising - slacks[i];
      const kept = value > high ? high : value < low ? low : value;
      own[i] = kept - value;
      if (kept === 0 || lowered[lower] < 0) continue;
      // A curvature that both sides share allows just the slope that a parabola has near its peak.
      const beside = minmod(value - halfWidth * behind[i], value + halfWidth * ahead[i]);
      slacks[lower] = halfWidth * Math.abs(minmod(kept, beside));
    }
  }

  /**
   * Several axes may ask to change a mixed moment. Each counts by the square of its change, since taking
   * them in turn would favour one.
   */
  private request(places: Int32Array, axis: number): void {
    const { own, changes, urgencies, variables } = this;
    for (let at = variables; at < places.length; at += variables) {
      let urgency = 0;
      for (let i = at; i < at + variables; i++) urgency += own[i] * own[i];
      for (let i = at; i < at + variables; i++) own[i] *= urgency;
      urgencies[at] += urgency;
    }
    this.waves.join(own, places.length, axis);
    for (let i = variables; i < places.length; i++) changes[places[i]] += own[i];
  }
}
