import { Operator, type OperatorSetup } from '../../dg/operator.ts';
import type { Stage } from '../../dg/stage.ts';
import type { WallPoint } from '../../dg/wall-fluxes.ts';
import type { Solution } from '../../dg/solution.ts';
import { addScaled, range } from '../../numerics/arrays.ts';
import { legendre } from '../../numerics/polynomials.ts';
import { gauss } from '../../numerics/quadrature.ts';
import { primitives, soundSpeed } from '../../physics/gas.ts';
import type { Ray } from '../../physics/riemann/waves.ts';
import type { ExplicitScheme } from '../schemes.ts';
import { edgesOf, openedSegments, type Edge } from './opening.ts';
import { followedAt, Placement, wavesAt } from './placement.ts';
import {
  degreeOf,
  meanOf,
  segmentsOf,
  solutionOf,
  stateAt,
  VARIABLES,
  type Segment,
} from './segments.ts';

/** Of the usual time step: that in which jumps break up. It is of first order, and so is kept short. */
const OPENING_STEP = 1 / 4;
/** The share of a segment that its ends may close in one time step. */
const MOST_CLOSING = 1 / 3;
/** Of a time step: where one this short fails too, the flow is lost. */
const LEAST_RETRY = 1e-3;

export interface Following {
  /** The ends of the case's own cells. */
  grid: number[];
  scheme: ExplicitScheme;
  cfl: number;
}

/** The rays that the nodes follow. A jump has one for each side, with its waves between them. */
type Motion = Map<number, Ray[]>;

const leftEnd = (motion: Motion, e: number): Ray | undefined => motion.get(e)?.at(-1);
const rightEnd = (motion: Motion, e: number): Ray | undefined => motion.get(e + 1)?.[0];

/**
 * The operator of 1D inviscid flow on a mesh whose nodes follow shocks. What a segment gains does not
 * depend on its width, so the kernels serve as they are, and only the segments beside a moving node
 * need more terms. The nodes are part of the solution, and take the same Runge-Kutta stages.
 */
export class FrontOperator extends Operator {
  override readonly size: number;
  private readonly count: number;
  /** The place of the first node in a solution. */
  private readonly firstNode: number;
  /** Those that the kernels take the segments to have. */
  private readonly widths: number[];
  private readonly placement: Placement;
  private readonly stages: readonly Stage[];
  /** The time step, in units of `stableSteps`. */
  private readonly reach: number;
  private solution: Solution;
  private amend?: (register: number) => void;

  constructor(
    setup: OperatorSetup,
    { grid, scheme, cfl }: Following,
    lanes: number,
    threads: number,
  ) {
    super(setup, lanes, threads);
    const { elements } = setup.discretisation;
    this.count = elements.length;
    this.firstNode = this.count * elements[0].template.basis.length * VARIABLES;
    this.size = this.firstNode + 2 * (this.count + 1);
    this.widths = elements.map(({ volume }) => volume);
    this.placement = new Placement(setup.gas, grid);
    this.stages = scheme.stages;
    this.reach = cfl * scheme.reach;
    this.solution = new Float64Array(this.size);
  }

  override load(solution: Solution): void {
    super.load(solution);
    // Loading may scale the coefficients, to keep them positive.
    this.solution = super.read(solution.slice());
  }

  override read(solution: Solution = new Float64Array(this.size)): Solution {
    solution.set(this.solution);
    return solution;
  }

  /** The rate is that of the coefficients as they move with their segments. */
  override evaluate(rate?: Solution): WallPoint[] {
    if (!rate) return super.evaluate();
    const segments = this.segments();
    const gains = this.gains(segments, this.motion(segments));
    const [size, { firstNode }] = [this.firstNode / this.count, this];
    rate.fill(0);
    segments.forEach(({ from, to, coefficients }, e) => {
      const growth = gains[firstNode + e + 1] - gains[firstNode + e];
      coefficients.forEach(
        (u, i) => (rate[e * size + i] = (gains[e * size + i] - growth * u) / (to - from)),
      );
    });
    return [];
  }

  override stableSteps(steps: Float64Array): void {
    const { gas } = this.setup;
    const segments = this.segments();
    const motion = this.motion(segments);
    const share = segments.some(({ role }) => role === 'jump') ? OPENING_STEP : 1;
    super.stableSteps(steps);
    segments.forEach((segment, e) => {
      const width = segment.to - segment.from;
      steps[e] *= (share * width) / this.widths[e];
      const ends = [leftEnd(motion, e), rightEnd(motion, e)].map((ray) => ray?.speed ?? 0);
      if (ends.every((speed) => speed === 0)) return;
      const flow = primitives(gas, meanOf(segment));
      const [u, c] = [flow.velocity[0], soundSpeed(gas, flow)] as number[];
      const relative = Math.max(...[0, ...ends].map((speed) => Math.abs(u - speed)));
      const closing = Math.max(ends[0] - ends[1], 0);
      steps[e] = Math.min(
        (steps[e] * (Math.abs(u) + c)) / (relative + c),
        (MOST_CLOSING * width) / (closing * this.reach),
      );
    });
  }

  /** A time step that is too long for the segments, as a given one is at first, is taken in parts. */
  override compileStages(stages: readonly Stage[]): () => void {
    // Single stages of a step are taken as one, with the last of them.
    if (stages[stages.length - 1].next !== 0) return () => undefined;
    return () => {
      for (let left = this.clock[0]; left > 0;) {
        const dt = Math.min(left, this.longestStep());
        if (!(dt > 0)) return;
        left -= this.stepSoundly(dt);
      }
    };
  }

  override compileAmended(stages: readonly Stage[], amend: (register: number) => void): () => void {
    this.amend = amend;
    return this.compileStages(stages);
  }

  /** Loads the result of a stage. */
  private accept(solution: Solution): void {
    this.load(solution);
    if (!this.amend) return;
    this.amend(0);
    this.load(super.read(solution));
  }

  /** Not positive once the solution is spoilt. */
  private longestStep(): number {
    const steps = new Float64Array(this.count);
    this.stableSteps(steps);
    return this.reach * steps.reduce((a, b) => Math.min(a, b));
  }

  /** A wave may speed up within a step, which is then taken again at half the length. Returns that. */
  private stepSoundly(wanted: number): number {
    const start = this.solution;
    for (let dt = wanted; ; dt /= 2) {
      this.step(dt);
      if (this.longestStep() > 0 || dt < LEAST_RETRY * wanted) return dt;
      this.load(start);
    }
  }

  private step(dt: number): void {
    if (this.segments().some(({ role }) => role === 'jump')) return this.open(dt);
    const registers = [this.contents()];
    for (const { state, next, other = state, blend = 0, weight, sum } of this.stages) {
      const segments = this.segments();
      const gains = this.gains(segments, this.motion(segments));
      if (sum) {
        registers[sum.to] = registers[sum.from].slice();
        addScaled(registers[sum.to], sum.weight * dt, gains);
      }
      const toward = registers[other];
      const result = registers[state].map(
        (value, i) => value + (blend * (toward[i] - value) + weight * dt * gains[i]),
      );
      this.accept(this.rescaled(result, (width) => 1 / width));
      if (!(this.longestStep() > 0)) return;
      registers[next] = this.contents();
    }
    this.accept(solutionOf(this.placement.settle(this.segments())));
  }

  /** One step of Euler's, in which each jump becomes its waves, with new segments between them. */
  private open(dt: number): void {
    const before = this.segments();
    const openings = this.openings(before);
    const [contents, motion] = [this.contents(), this.motion(before)];
    addScaled(contents, dt, this.gains(before, motion));
    const size = this.firstNode / this.count;
    const segments = before.flatMap((segment, e): Segment[] => {
      const from = segment.from + dt * (leftEnd(motion, e)?.speed ?? 0);
      const to = segment.to + dt * (rightEnd(motion, e)?.speed ?? 0);
      const edges = openings.get(e) ?? [];
      const role = segment.role === 'jump' ? (edges.at(-1)?.role ?? 'still') : segment.role;
      const coefficients = contents.slice(e * size, (e + 1) * size).map((u) => u / (to - from));
      return [...openedSegments(edges, segment.from, dt, size), { from, to, role, coefficients }];
    });
    this.accept(solutionOf(this.placement.settle(segments)));
  }

  /** Each new segment takes a still node from elsewhere, and half of those are left for the rest. */
  private openings(segments: readonly Segment[]): Map<number, Edge[]> {
    let spare = Math.floor((segments.filter(({ role }) => role === 'still').length - 1) / 2);
    const openings = new Map<number, Edge[]>();
    segments.forEach(({ role }, node) => {
      const edges =
        role === 'jump' ? edgesOf(wavesAt(this.setup.gas, segments, node), spare + 1) : [];
      if (edges.length === 0) return;
      openings.set(node, edges);
      spare -= edges.length - 1;
    });
    return openings;
  }

  private segments(): Segment[] {
    return segmentsOf(this.solution, this.count);
  }

  private motion(segments: readonly Segment[]): Motion {
    const motion: Motion = this.openings(segments);
    for (const node of segments.keys()) {
      const wave = followedAt(this.setup.gas, segments, node);
      if (wave) motion.set(node, [wave.head]);
    }
    return motion;
  }

  /** The solution with each coefficient times its segment's width, which is what is conserved. */
  private contents(): Solution {
    return this.rescaled(this.solution.slice(), (width) => width);
  }

  private rescaled(vector: Solution, factorOf: (width: number) => number): Solution {
    for (const { from, to, coefficients } of segmentsOf(vector, this.count)) {
      const factor = factorOf(to - from);
      for (let i = 0; i < coefficients.length; i++) coefficients[i] *= factor;
    }
    return vector;
  }

  /** The rate of `contents`. With w the speed of the mesh, the flux everywhere becomes F - w U. */
  private gains(segments: readonly Segment[], motion: Motion): Solution {
    const { equations, gas } = this.setup;
    const gains = new Float64Array(this.size);
    super.evaluate(gains);
    const [size, degree] = [this.firstNode / this.count, degreeOf(segments[0])];
    for (let i = 0; i < this.firstNode; i++) gains[i] *= this.widths[Math.floor(i / size)];
    const add = (e: number, shape: number[], factor: number, flux: number[]): void =>
      shape.forEach((value, j) =>
        flux.forEach((part, v) => (gains[e * size + j * VARIABLES + v] += factor * value * part)),
      );
    const { nodes, weights } = gauss(degree + 1);
    for (const [node, rays] of motion) {
      const [left, right] = [stateAt(segments[node - 1], 1), stateAt(segments[node], -1)];
      const atRest = equations.riemann(gas, left, right, [1]) as number[];
      gains[this.firstNode + node] = rays[0].speed;
      for (const [e, end, { speed, flux }] of [
        [node - 1, 1, rays[0]],
        [node, -1, rays[rays.length - 1]],
      ] as const) {
        const extra = range(VARIABLES).map((v) => flux[v] - atRest[v]);
        add(e, legendre(degree, end).values, -end, extra);
        weights.forEach((weight, q) => {
          const xi = 2 * nodes[q] - 1;
          const w = (speed * (1 + end * xi)) / 2;
          add(e, legendre(degree, xi).slopes, -2 * weight * w, stateAt(segments[e], xi));
        });
      }
    }
    return gains;
  }
}
