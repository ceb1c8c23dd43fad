/**
 * The characteristic variables of the Euler equations about one state, all in units of density.
 * Along an axis, the entropy wave takes the place of density, the two sound waves those of that axis's
 * momentum and of energy, and the shear waves those of the other momenta.
 */
export class Waves {
  private readonly gamma: number;
  private readonly variables: number;
  // The velocity has a field for each axis, which keeps loops over axes out of the hot ones.
  private u = NaN;
  private v = NaN;
  private w = NaN;
  private kinetic = NaN;
  private sound = NaN;

  constructor(gamma: number, dimension: number) {
    this.gamma = gamma;
    this.variables = dimension + 2;
  }

  /** Takes the state at `at`, and returns whether it is physical. */
  linearise(states: Float64Array, at: number): boolean {
    const { gamma, variables } = this;
    const density = states[at];
    this.u = states[at + 1] / density;
    this.v = variables > 3 ? states[at + 2] / density : 0;
    this.w = variables > 4 ? states[at + 3] / density : 0;
    this.kinetic = 0.5 * (this.u * this.u + this.v * this.v + this.w * this.w);
    const internal = states[at + variables - 1] / density - this.kinetic;
    this.sound = Math.sqrt(gamma * (gamma - 1) * internal);
    return density > 0 && this.sound > 0;
  }

  /** Turns changes of the conserved variables, up to `end`, into the strengths of their waves. */
  split(changes: Float64Array, end: number, axis: number): void {
    const { variables, u, v, w, kinetic } = this;
    const slowness = 1 / this.sound;
    const perHeat = (this.gamma - 1) * slowness * slowness;
    for (let at = 0; at < end; at += variables) {
      const last = at + variables - 1;
      const density = changes[at];
      let heat = changes[last] + kinetic * density - u * changes[at + 1];
      changes[at + 1] = (changes[at + 1] - u * density) * slowness;
      if (variables > 3) {
        heat -= v * changes[at + 2];
        changes[at + 2] = (changes[at + 2] - v * density) * slowness;
      }
      if (variables > 4) {
        heat -= w * changes[at + 3];
        changes[at + 3] = (changes[at + 3] - w * density) * slowness;
      }
      const compression = perHeat * heat;
      const push = changes[at + 1 + axis];
      changes[at] = density - compression;
      changes[at + 1 + axis] = 0.5 * (compression + push);
      changes[last] = 0.5 * (compression - push);
    }
  }

  /** The reverse of `split`. */
  join(waves: Float64Array, end: number, axis: number): void {
    const { variables, u, v, w, kinetic, sound } = this;
    const perCompression = (sound * sound) / (this.gamma - 1);
    for (let at = 0; at < end; at += variables) {
      const last = at + variables - 1;
      const compression = waves[at + 1 + axis] + waves[last];
      const density = waves[at] + compression;
      waves[at + 1 + axis] -= waves[last];
      let energy = perCompression * compression - kinetic * density;
      energy += u * (waves[at + 1] = waves[at + 1] * sound + u * density);
      if (variables > 3) energy += v * (waves[at + 2] = waves[at + 2] * sound + v * density);
      if (variables > 4) energy += w * (waves[at + 3] = waves[at + 3] * sound + w * density);
      waves[at] = density;
      waves[last] = energy;
    }
  }
}
