import type { OperatorSetup } from '../dg/operator.ts';
import type { Solution } from '../dg/solution.ts';
import { elementWidth } from '../dg/stiffness.ts';
import { ranks } from '../parallel/ranks.ts';
import { primitives, type Primitives } from '../physics/gas.ts';
import { faceStates } from './face-states.ts';
import type { ImplicitSystem } from './implicit-system.ts';

/** A subsonic, inviscid stream past a body. Where it separates, it may have no steady state. */
export interface Separation {
  stream: Primitives<number>;
  /** Of the elements that are known to need one from the start. */
  viscosities: Map<number, number>;
}

/** In dynamic pressures: an attached flow's errors stay below this loss of total pressure. */
const LEAST_LOSS = 0.05;
/** The first viscosity, over the stream's speed and an element's width. Each round doubles it. */
const FIRST_VISCOSITY = 0.03;
/** By then the damped elements are constant, and more would change nothing. */
const MAX_ROUNDS = 8;

/** For each element, the most by which its total pressure departs from the stream's. */
function totalPressureLosses(
  { discretisation, gas }: OperatorSetup,
  offsets: readonly number[],
  state: Solution,
  stream: Primitives<number>,
): number[] {
  const dynamicPressure = (stream.density * Math.hypot(...stream.velocity) ** 2) / 2;
  return discretisation.elements.map(({ template }, e) =>
    faceStates(template, state.subarray(offsets[e], offsets[e + 1])).reduce((most, at) => {
      const { density, pressure } = primitives(gas, at) as Primitives<number>;
      const entropy =
        Math.log(pressure / stream.pressure) - gas.gamma * Math.log(density / stream.density);
      const loss = (Math.abs(entropy) * stream.pressure) / ((gas.gamma - 1) * dynamicPressure);
      return Math.max(most, loss);
    }, 0),
  );
}

export interface CalmingState {
  viscosities: Map<number, number>;
  rounds: number;
}

/** Gives a flow that will not settle ever more viscosity, only where it has lost total pressure. */
export class Calming {
  private readonly system: ImplicitSystem;
  private readonly separation: Separation;
  private readonly viscosities: Map<number, number>;
  private rounds: number;
  private share = 1;

  constructor(system: ImplicitSystem, separation: Separation, from?: CalmingState) {
    this.system = system;
    this.separation = separation;
    this.viscosities = new Map(from?.viscosities);
    this.rounds = from?.rounds ?? 0;
    this.scale(1);
  }

  get state(): CalmingState {
    return { viscosities: this.viscosities, rounds: this.rounds };
  }

  get elements(): number[] {
    return this.share > 0 ? [...this.viscosities.keys()] : [];
  }

  /** Says whether the equations have changed. */
  strengthen(state: Solution): boolean {
    const { setup, offsets } = this.system;
    const { stream } = this.separation;
    if (this.rounds === MAX_ROUNDS) return false;
    const losses = totalPressureLosses(setup, offsets, state, stream);
    const lossy = [...losses.keys()].filter((e) => losses[e] > LEAST_LOSS);
    if (!ranks.some(lossy.length)) return false;
    const strength = FIRST_VISCOSITY * 2 ** this.rounds++ * Math.hypot(...stream.velocity);
    for (const e of lossy) {
      const width = elementWidth(setup.discretisation.elements[e]);
      const viscosity = strength * width * Math.min(1, losses[e]);
      this.viscosities.set(e, Math.max(viscosity, this.viscosities.get(e) ?? 0));
    }
    this.scale(1);
    return true;
  }

  /** Applies this share of what has been given so far. */
  scale(share: number): void {
    this.share = share;
    const all = new Map(this.separation.viscosities);
    for (const e of this.elements)
      all.set(e, Math.max(share * (this.viscosities.get(e) ?? 0), all.get(e) ?? 0));
    this.system.eddies.set(all);
  }
}
