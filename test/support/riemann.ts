export interface GasState {
  density: number;
  velocity: number;
  pressure: number;
}

export interface RiemannSolution {
  /** Between the two outer waves. The pressure is 0 where a vacuum lies there. */
  star: { pressure: number; velocity: number };
  /** The state that travels at `speed`, which is (x - x of the jump) / t. */
  at: (speed: number) => GasState;
}

const soundSpeed = ({ density, pressure }: GasState, gamma: number): number =>
  density > 0 ? Math.sqrt((gamma * pressure) / density) : 0;

const mirrored = (state: GasState): GasState => ({ ...state, velocity: -state.velocity });

/** How much a wave that runs left into `ahead` slows the gas, if it leaves this pressure. */
function slowing(ahead: GasState, pressure: number, gamma: number): number {
  if (pressure > ahead.pressure) {
    const massFlux = Math.sqrt(
      (ahead.density * ((gamma + 1) * pressure + (gamma - 1) * ahead.pressure)) / 2,
    );
    return (pressure - ahead.pressure) / massFlux;
  }
  const cooling = (pressure / ahead.pressure) ** ((gamma - 1) / (2 * gamma));
  return ((2 * soundSpeed(ahead, gamma)) / (gamma - 1)) * (cooling - 1);
}

/** The state at `speed`, in or beside the wave that runs left into `ahead`. */
function acrossWave(ahead: GasState, pressure: number, gamma: number, speed: number): GasState {
  if (ahead.density === 0) return ahead;
  const [sound, ratio] = [soundSpeed(ahead, gamma), pressure / ahead.pressure];
  const velocity = ahead.velocity - slowing(ahead, pressure, gamma);
  if (ratio > 1) {
    const mach = Math.sqrt(((gamma + 1) * ratio + gamma - 1) / (2 * gamma));
    if (speed < ahead.velocity - mach * sound) return ahead;
    const compression = ((gamma + 1) * ratio + gamma - 1) / ((gamma - 1) * ratio + gamma + 1);
    return { density: ahead.density * compression, velocity, pressure };
  }
  if (speed <= ahead.velocity - sound) return ahead;
  const inFan = (2 * sound + (gamma - 1) * (ahead.velocity - speed)) / (gamma + 1);
  const cooling = Math.max(inFan / sound, ratio ** ((gamma - 1) / (2 * gamma)));
  return {
    density: ahead.density * cooling ** (2 / (gamma - 1)),
    velocity: ahead.velocity + (2 * sound * (1 - cooling)) / (gamma - 1),
    pressure: ahead.pressure * cooling ** ((2 * gamma) / (gamma - 1)),
  };
}

/** The root of a rising function that is negative at 0, to the last bit. */
function positiveRoot(rising: (x: number) => number, guess: number): number {
  let [low, high] = [0, guess];
  while (rising(high) < 0) high *= 2;
  for (let middle = high / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (rising(middle) < 0) low = middle;
    else high = middle;
  }
  return high;
}

/** The exact flow of a perfect gas from a jump. Either side may be a vacuum, and one may open. */
export function solveRiemann(left: GasState, right: GasState, gamma = 1.4): RiemannSolution {
  const escape = (state: GasState): number =>
    state.velocity + (2 * soundSpeed(state, gamma)) / (gamma - 1);
  const [leftFront, rightFront] = [escape(left), -escape(mirrored(right))];
  const mismatch = (pressure: number): number =>
    slowing(left, pressure, gamma) +
    slowing(right, pressure, gamma) +
    (right.velocity - left.velocity);

  let star = { pressure: 0, velocity: (leftFront + rightFront) / 2 };
  if (left.density === 0) star.velocity = rightFront;
  else if (right.density === 0) star.velocity = leftFront;
  else if (leftFront > rightFront) {
    const pressure = positiveRoot(mismatch, Math.max(left.pressure, right.pressure));
    const imbalance = slowing(right, pressure, gamma) - slowing(left, pressure, gamma);
    star = { pressure, velocity: (left.velocity + right.velocity + imbalance) / 2 };
  }
  return {
    star,
    at: (speed) =>
      speed <= star.velocity
        ? acrossWave(left, star.pressure, gamma, speed)
        : mirrored(acrossWave(mirrored(right), star.pressure, gamma, -speed)),
  };
}
