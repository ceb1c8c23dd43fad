import { findRoot } from '../../numerics/roots.ts';
import { eulerFlux } from '../euler.ts';
import { conserved, primitives, soundSpeed, type Gas, type Primitives } from '../gas.ts';

/** Sound that runs backward, the contact, and sound that runs forward. */
export type Family = -1 | 0 | 1;

/** A line in space and time, and what crosses it: F - speed U. */
export interface Ray {
  speed: number;
  flux: number[];
}

export interface Wave {
  family: Family;
  /** The logarithm of the ratio of the densities on its sides. */
  strength: number;
  /** Whether it is a rarefaction. The tail of any other, and of one into a vacuum, is its head. */
  isFan: boolean;
  head: Ray;
  tail: Ray;
  /** |u| + c behind it. */
  signal: number;
}

type Flow = Primitives<number>;

const soundOf = (gas: Gas<number>, flow: Flow): number => soundSpeed(gas, flow) as number;

function ray(gas: Gas<number>, flow: Flow, speed: number): Ray {
  const state = conserved(gas, flow) as number[];
  const flux = eulerFlux(gas, state, [1]) as number[];
  return { speed, flux: flux.map((value, v) => value - speed * state[v]) };
}

/** The velocity that a wave gives the gas ahead, along its own way, as a function of the pressure behind. */
function push(gas: Gas<number>, ahead: Flow): (pressure: number) => number {
  const [{ gamma }, c] = [gas, soundOf(gas, ahead)];
  return (pressure) => {
    const ratio = pressure / ahead.pressure;
    return ratio > 1
      ? (c * (ratio - 1)) / Math.sqrt((gamma * ((gamma + 1) * ratio + gamma - 1)) / 2)
      : ((2 * c) / (gamma - 1)) * (ratio ** ((gamma - 1) / (2 * gamma)) - 1);
  };
}

function soundWave(
  gas: Gas<number>,
  ahead: Flow,
  pressure: number,
  family: -1 | 1,
): { wave: Wave; behind: Flow } {
  const [{ gamma }, c, [u]] = [gas, soundOf(gas, ahead), ahead.velocity];
  const ratio = pressure / ahead.pressure;
  const isFan = ratio < 1;
  const compression = isFan
    ? ratio ** (1 / gamma)
    : ((gamma + 1) * ratio + gamma - 1) / ((gamma - 1) * ratio + gamma + 1);
  const velocity = u + family * push(gas, ahead)(pressure);
  const behind = { density: ahead.density * compression, velocity: [velocity], pressure };
  const sound = pressure > 0 ? soundOf(gas, behind) : 0;
  const mach = isFan ? 1 : Math.sqrt(((gamma + 1) * ratio + gamma - 1) / (2 * gamma));
  const head = ray(gas, ahead, u + family * mach * c);
  const tail = isFan && pressure > 0 ? ray(gas, behind, velocity + family * sound) : head;
  const [strength, signal] = [Math.abs(Math.log(compression)), Math.abs(velocity) + sound];
  return { wave: { family, strength, isFan, head, tail, signal }, behind };
}

/** The exact three waves between two 1D states, from left to right. None unless both are physical. */
export function wavesBetween(gas: Gas<number>, left: number[], right: number[]): Wave[] {
  const [L, R] = [primitives(gas, left) as Flow, primitives(gas, right) as Flow];
  if (![L, R].every((flow) => flow.density > 0 && flow.pressure > 0)) return [];
  const [backward, forward] = [push(gas, L), push(gas, R)];
  const parting = (p: number): number => backward(p) + forward(p) + (R.velocity[0] - L.velocity[0]);
  let most = Math.max(L.pressure, R.pressure);
  while (parting(most) < 0) most *= 2;
  // Where a vacuum opens there is no root, and this is 0.
  const pressure = parting(0) < 0 ? findRoot(parting, 0, most) : 0;
  const [first, last] = [soundWave(gas, L, pressure, -1), soundWave(gas, R, pressure, 1)];
  const speed = (first.behind.velocity[0] + last.behind.velocity[0]) / 2;
  const path = { speed, flux: [0, pressure, pressure * speed] };
  const contact: Wave = {
    family: 0,
    strength: Math.abs(Math.log(first.behind.density / last.behind.density)) || 0,
    isFan: false,
    head: path,
    tail: path,
    signal: Math.max(first.wave.signal, last.wave.signal),
  };
  return [first.wave, contact, last.wave];
}
