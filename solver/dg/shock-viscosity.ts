import type { Arena } from '../kernels/arena.ts';
import { withGhosts } from '../parallel/halo.ts';
import type { Capturing } from '../physics/equations.ts';
import type { Discretisation } from './discretisation.ts';
import type { ElementBatch } from './element-batches.ts';
import { METRIC_COUNT, METRICS } from './kernels/element-block.ts';

/** The most viscosity, over the fastest signal's speed and an element's width per degree. */
const PEAK = 0.25;
/**
 * Of what the sensor asks for: the share that its element gets, and of that the share for its
 * neighbours. A moving shock is about to enter those, and leaves noise at each face that it crosses.
 */
const GRANTED = { moving: { own: 1, spread: 0.5 }, standing: { own: 0.6, spread: 0.25 } };
/** In speeds of sound: the fall of velocity across an element that counts as smooth. */
const SMOOTH_COMPRESSION = 0.05;
/** The viscosity over the rest of that fall, and the width per degree: von Neumann and Richtmyer's constant. */
const COMPRESSION_GAIN = 1;
/** The middle of the modal sensor's ramp at degree 1, and its reach to either side in decades. */
const MODAL_RAMP = { middle: 1e-3, decades: 1 };
/** The Mach numbers between which the neighbourhood of a standing shock comes to count as supersonic. */
const SONIC = { from: 0.95, to: 1.05 };

/** From 0 to 1 along half a sine wave. */
const ramp = (x: number): number => (x >= 1 ? 1 : x > 0 ? (1 - Math.cos(Math.PI * x)) / 2 : 0);

const supersonicShare = (mach: number): number =>
  ramp((mach - SONIC.from) / (SONIC.to - SONIC.from));

/** What the sensors ask for, as a share of the peak. */
const responses: Record<
  NonNullable<Capturing['sensor']>,
  (signal: number, speed: number, sound: number, width: number, degree: number) => number
> = {
  dilatation: (signal, speed, sound, width) =>
    Math.min(
      1,
      (COMPRESSION_GAIN * (signal * width - SMOOTH_COMPRESSION * sound)) / (PEAK * (speed + sound)),
    ),
  modal: (signal, _, __, ___, degree) =>
    ramp(0.5 + Math.log10((signal * degree ** 4) / MODAL_RAMP.middle) / (2 * MODAL_RAMP.decades)),
};

/** The artificial viscosity of each element: what the sensor asks for, and what the kernels are given. */
export class ShockViscosity {
  /** What the kernels have. */
  readonly values: Float64Array;
  /** Of each element, those on its own rank. */
  readonly neighbours: number[][];
  /** Of each element, as its stiffness has it: less than a cell's where it is thin. */
  readonly widths: Float64Array;
  private readonly discretisation: Discretisation;
  private readonly response: (typeof responses)['modal'];
  private readonly batches: readonly ElementBatch[];
  private readonly lanes: number;
  private readonly memory: Float64Array;
  /** The position of each element's first metric. */
  private readonly places: Int32Array;
  private readonly asked: Float64Array;
  /** Pairs of an element and a ghost beside it. */
  private readonly crossing: number[][] = [];

  constructor(
    arena: Arena,
    discretisation: Discretisation,
    sensor: keyof typeof responses,
    batches: readonly ElementBatch[],
    lanes: number,
  ) {
    const { elements, mesh } = discretisation;
    this.discretisation = discretisation;
    this.response = responses[sensor];
    this.batches = batches;
    this.lanes = lanes;
    this.memory = new Float64Array(arena.memory.buffer);
    [this.values, this.asked] = [0, 1].map(() => new Float64Array(elements.length));
    this.widths = Float64Array.from(
      elements,
      ({ space: { degree }, template, scale }) =>
        (mesh.dimension * (degree + 1) * (degree + 2)) / (template.stiffness.convective * scale),
    );
    this.places = new Int32Array(elements.length);
    for (const batch of batches)
      batch.elements.forEach((e, slot) => {
        const lane = slot % lanes;
        this.places[e] = batch.metrics.position + (slot - lane) * METRIC_COUNT + lane;
      });
    this.neighbours = elements.map(() => []);
    for (const { left, right = left } of mesh.faces) {
      const [near, far] = [Math.min(left, right), Math.max(left, right)];
      if (far >= elements.length) this.crossing.push([near, far]);
      if (left === right || far >= elements.length) continue;
      this.neighbours[left].push(right);
      this.neighbours[right].push(left);
    }
  }

  reading(e: number, name: keyof typeof METRICS): number {
    return this.memory[this.places[e] + METRICS[name] * this.lanes];
  }

  /** The viscosity that a strong shock gets in this element. */
  peak(e: number): number {
    const { degree } = this.discretisation.elements[e].space;
    const speed = this.reading(e, 'speed') + this.reading(e, 'sound');
    return degree > 0 ? (PEAK * speed * this.widths[e]) / degree : 0;
  }

  /**
   * What the last readings ask for, as shares of each element's peak. A shock that `isStanding` needs
   * supersonic flow beside it, which tells it from a stagnation point.
   */
  demand(
    isStanding: boolean,
    shares: Float64Array = new Float64Array(this.values.length),
  ): Float64Array {
    const { asked, neighbours, widths, memory, places, lanes, response } = this;
    const { elements } = this.discretisation;
    const { own, spread } = GRANTED[isStanding ? 'standing' : 'moving'];
    const machs = isStanding ? this.nearbyMachs() : [];
    for (let e = 0; e < asked.length; e++) {
      const share = response(
        memory[places[e] + METRICS.signal * lanes],
        memory[places[e] + METRICS.speed * lanes],
        memory[places[e] + METRICS.sound * lanes],
        widths[e],
        elements[e].space.degree,
      );
      asked[e] = share > 0 ? own * share * (isStanding ? supersonicShare(machs[e]) : 1) : 0;
    }
    shares.set(asked);
    for (let e = 0; e < asked.length; e++) {
      if (asked[e] === 0) continue;
      for (const other of neighbours[e]) shares[other] = Math.max(shares[other], spread * asked[e]);
    }
    const all = withGhosts(this.discretisation.mesh.halo, asked);
    for (const [e, ghost] of this.crossing) shares[e] = Math.max(shares[e], spread * all[ghost]);
    return shares;
  }

  /** Gives the kernels what a moving shock asks for. */
  follow(): void {
    const values = this.demand(false, this.values);
    for (let e = 0; e < values.length; e++) if (values[e] > 0) values[e] *= this.peak(e);
    this.apply();
  }

  /** Gives the kernels `values`. */
  apply(): void {
    const { values, memory, places, lanes } = this;
    for (const { elements, shocked } of this.batches) {
      shocked.values.fill(0);
      for (let slot = 0; slot < elements.length; slot++) {
        const e = elements[slot];
        let damping = 0;
        if (values[e] > 0) {
          const { template, scale } = this.discretisation.elements[e];
          damping = values[e] * template.stiffness.viscous * scale ** 2;
          shocked.values[Math.floor(slot / lanes)] = 1;
        }
        memory[places[e] + METRICS.viscosity * lanes] = values[e];
        memory[places[e] + METRICS.damping * lanes] = damping;
      }
    }
  }

  /** The highest Mach number in each element and those beside it. */
  private nearbyMachs(): number[] {
    const own = this.neighbours.map((_, e) => this.reading(e, 'speed') / this.reading(e, 'sound'));
    const all = withGhosts(this.discretisation.mesh.halo, own);
    const highest = this.neighbours.map((row, e) =>
      row.reduce((most, i) => Math.max(most, all[i]), all[e]),
    );
    for (const [e, ghost] of this.crossing) highest[e] = Math.max(highest[e], all[ghost]);
    return highest;
  }
}
