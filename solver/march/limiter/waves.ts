/**
 * The characteristic variables of the Euler equations about one state, all in units of density.
 * Along an axis, the entropy wave takes the place of density, the two sound waves those of that axis's
 * momentum and of energy, and the shear waves those of the other momenta.
 */
export class Waves {
  private readonly gamma: number;
  private readonly velocity: Float64Array;
  private kinetic = 0;
  private sound = 0;
  private slowness = 0;

  constructor(gamma: number, dimension: number) {
    this.gamma = gamma;
    this.velocity = new Float64Array(dimension);
  }

  /** Takes the state at `at`, and returns whether it is physical. */
  linearise(states: Float64Array, at: number): boolean {
    const { gamma, velocity } = this;
    const density = states[at];
    let kinetic = 0;
    for (let k = 0; k < velocity.length; k++) {
      velocity[k] = states[at + 1 + k] / density;
      kinetic += 0.5 * velocity[k] * velocity[k];
    }
    const energy = states[at + 1 + velocity.length] / density;
    this.kinetic = kinetic;
    this.sound = Math.sqrt(gamma * (gamma - 1) * (energy - kinetic));
    this.slowness = 1 / this.sound;
    return density > 0 && this.sound > 0;
  }

  /** Turns a change of the conserved variables into the strengths of its waves, in place. */
  split(change: Float64Array, axis: number): void {
    const { velocity, slowness } = this;
    const last = velocity.length + 1;
    const density = change[0];
    let heat = change[last] + this.kinetic * density;
    for (let k = 0; k < velocity.length; k++) {
      heat -= velocity[k] * change[1 + k];
      change[1 + k] = (change[1 + k] - velocity[k] * density) * slowness;
    }
    const compression = (this.gamma - 1) * heat * slowness * slowness;
    const push = change[1 + axis];
    change[0] = density - compression;
    change[1 + axis] = 0.5 * (compression + push);
    change[last] = 0.5 * (compression - push);
  }

  /** The reverse of `split`. */
  join(waves: Float64Array, axis: number): void {
    const { velocity, sound } = this;
    const last = velocity.length + 1;
    const compression = waves[1 + axis] + waves[last];
    const density = waves[0] + compression;
    waves[1 + axis] -= waves[last];
    let energy = (compression * sound * sound) / (this.gamma - 1) - this.kinetic * density;
    for (let k = 0; k < velocity.length; k++) {
      waves[1 + k] = waves[1 + k] * sound + velocity[k] * density;
      energy += velocity[k] * waves[1 + k];
    }
    waves[0] = density;
    waves[last] = energy;
  }
}
