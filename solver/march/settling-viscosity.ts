import type { ShockViscosity } from '../dg/shock-viscosity.ts';
import { ranks } from '../parallel/ranks.ts';

/**
 * `start`: so much viscosity everywhere that the scheme is of first order. `follow`: it moves towards
 * what the sensor asks for. `hold`: it only rises, so that Newton's method gets equations that stay.
 */
export type Phase = 'start' | 'follow' | 'hold';

/** In each element's peak viscosity, as all shares here are: that of the start, and right after it. */
const START = { during: 20, after: 1 };
/** How far a share moves towards its demand in a step. */
const RELAXATION = 0.5;
/** A share below this is none. */
const FAINT = 0.005;
/** A held share rises once the demand exceeds this multiple of it by this margin. */
const SLACK = { factor: 1.5, margin: 0.05 };
/** The least share of an element in trouble, how its share then grows and up to what, and how and for how long that fades. */
const RESCUE = { least: 0.25, growth: 1.7, most: 200, fading: 0.8, steps: 12 };

/**
 * A captured shock leaves a little vorticity, which inviscid gas that comes to rest behind it would
 * roll up into eddies. So up to this Mach number, where pressure hardly varies, it gets up to this share.
 */
const STILL = { mach: 0.3, share: 0.1 };

/**
 * Where the gas is so thin that its own diffusivity is over so many peaks, nothing holds its density
 * together. This share of the excess does, and is too little to change its velocity or temperature.
 */
const THIN = { from: 20, share: 0.02, most: 20 };

/** The hold is let go, at most so many times, once the sensor has added this share of the whole. */
const RELEASE = { share: 0.2, times: 4 };

export interface SettlingState {
  phase: Phase;
  shares: Float64Array;
  /** The least shares that keep the elements out of trouble. */
  rescues: Float64Array;
  values: Float64Array;
  added: number;
  releases: number;
}

/** Brings the artificial viscosity of a steady flow to rest. */
export class SettlingViscosity {
  phase: Phase;
  private readonly viscosity: ShockViscosity;
  private readonly mixesStillGas: boolean;
  private readonly shares: Float64Array;
  private readonly rescues: Float64Array;
  /** What the sensor has added during this hold, over the whole. */
  private added: number;
  private releases: number;

  /** The sensor must have been read. */
  constructor(viscosity: ShockViscosity, mixesStillGas: boolean, from?: SettlingState) {
    const { length } = viscosity.values;
    this.viscosity = viscosity;
    this.mixesStillGas = mixesStillGas;
    this.phase = from?.phase ?? 'start';
    this.shares = from?.shares.slice() ?? new Float64Array(length).fill(START.during);
    this.rescues = from?.rescues.slice() ?? new Float64Array(length);
    [this.added, this.releases] = [from?.added ?? 0, from?.releases ?? 0];
    viscosity.values.set(from?.values ?? this.shares.map((share, e) => share * viscosity.peak(e)));
    viscosity.apply();
  }

  get state(): SettlingState {
    const { phase, shares, rescues, viscosity } = this;
    return {
      phase,
      shares: shares.slice(),
      rescues: rescues.slice(),
      values: viscosity.values.slice(),
      added: this.added,
      releases: this.releases,
    };
  }

  /** Whether that of the start has faded from the smooth flow. */
  get hasLeftStart(): boolean {
    return ranks.some(this.shares.includes(0));
  }

  advance(): void {
    if (this.phase === 'start') this.shares.fill(START.after);
    this.phase = this.phase === 'start' ? 'follow' : 'hold';
  }

  /** Goes back to following if a shock is still on its way, since it would leave a trail. Returns whether it did. */
  release(): boolean {
    if (this.added < RELEASE.share || this.releases === RELEASE.times) return false;
    [this.phase, this.added] = ['follow', 0];
    this.releases++;
    return true;
  }

  rescue(e: number, growth = RESCUE.growth): void {
    const more = Math.max(RESCUE.least, growth * this.shares[e]);
    this.rescues[e] = Math.max(this.rescues[e], Math.min(RESCUE.most, more));
  }

  /** Acts on the last readings, so many steps into the phase. Returns by what share of the whole the viscosity has changed. */
  renew(age = 0): number {
    const { viscosity, shares, rescues, phase } = this;
    const demand = viscosity.demand(true);
    let [change, whole, added] = [0, 0, 0];
    for (let e = 0; e < shares.length; e++) {
      if (phase !== 'start' && viscosity.reading(e, 'kept') < 1) this.rescue(e);
      demand[e] = Math.max(demand[e], this.leastShare(e));
      const before = shares[e];
      if (phase === 'follow') {
        if (age < RESCUE.steps) rescues[e] *= RESCUE.fading;
        const share = Math.max(rescues[e], before + RELAXATION * (demand[e] - before));
        shares[e] = share < FAINT ? 0 : share;
      } else if (phase === 'hold') {
        const isShort = demand[e] > SLACK.factor * before + SLACK.margin;
        shares[e] = Math.max(before, isShort ? demand[e] : 0, rescues[e]);
        if (isShort) added += demand[e] - before;
      }
      if (phase !== 'hold' || shares[e] > before)
        viscosity.values[e] = shares[e] * viscosity.peak(e);
      change += Math.abs(shares[e] - before);
      whole += shares[e];
    }
    viscosity.apply();
    [change, whole, added] = ranks.sums([change, whole, added]);
    this.added += added && added / whole;
    return change && change / Math.max(whole, change);
  }

  /** What an element needs though it holds no shock. */
  private leastShare(e: number): number {
    const { viscosity } = this;
    if (this.mixesStillGas) {
      const mach = viscosity.reading(e, 'speed') / viscosity.reading(e, 'sound');
      return STILL.share * (1 - mach / STILL.mach);
    }
    const own = viscosity.reading(e, 'diffusivity') / viscosity.peak(e);
    return Math.min(THIN.most, THIN.share * (own - THIN.from)) || 0;
  }
}
