import { mapForces, totalForces, type ForceCoefficients } from '../march/forces.ts';
import type { Sample } from '../march/sample.ts';
import { best, innerProduct, range, total } from '../numerics/arrays.ts';
import { lagrange } from '../numerics/polynomials.ts';

export interface Averages {
  bodies: ForceCoefficients[];
  /** These two only where the lift oscillates. The frequency is in cycles per unit of time. */
  frequency?: number;
  clRms?: number;
  /** The time that the means cover, and the whole cycles in it. */
  span: { from: number; to: number; cycles: number };
  uncertainty: { cd: number; cl: number; frequency?: number };
  /** Whether the forces had stopped changing, from cycle to cycle or altogether. */
  isSettled: boolean;
}

/** A lift that swings by less than this does not count as oscillating. */
const LEAST_SWING = 1e-3;
const ENOUGH_SAMPLES = 2000;
const SUBDIVISIONS = 4;
const LEAST_CYCLES = 3;
/** Cycles belong to the settled flow while their lift's swing is within this share of the last one's. */
const SWING_TOLERANCE = 0.01;
const DRAG_TOLERANCE = 0.003;

type Signal = (sample: Sample) => number;

const average = (values: readonly number[]): number => total(values) / values.length;
const variance = (values: readonly number[]): number => {
  const level = average(values);
  return average(values.map((value) => (value - level) ** 2));
};

const timeOf: Signal = (sample) => sample.time ?? 0;
const lift: Signal = (sample) => sample.forces?.cl ?? 0;
const drag: Signal = (sample) => sample.forces?.cd ?? 0;

/** Implicit steps may put ten samples in a cycle, too few to join by lines. This adds more on cubics. */
function refined(samples: readonly Sample[]): Sample[] {
  return samples.flatMap((sample, i) => {
    const near = samples.slice(Math.max(0, i - 1), i + 3);
    if (i === 0 || near.length < 4) return [sample];
    return range(SUBDIVISIONS).map((k) => {
      const time = timeOf(sample) + (k / SUBDIVISIONS) * (timeOf(samples[i + 1]) - timeOf(sample));
      const { values } = lagrange(near.map(timeOf), time);
      const bodies = (sample.bodies ?? []).map((_, body) =>
        mapForces((name) =>
          innerProduct(
            values,
            near.map((each) => each.bodies?.[body][name] ?? 0),
          ),
        ),
      );
      return { ...sample, time, bodies, forces: totalForces(bodies) };
    });
  });
}

/** The mean from `start` to `end` of a signal that is linear between samples. */
function mean(samples: readonly Sample[], signal: Signal, start: number, end: number): number {
  if (end <= start) return signal(samples[samples.length - 1]);
  let integral = 0;
  for (let i = 1; i < samples.length; i++) {
    const [t0, t1] = [timeOf(samples[i - 1]), timeOf(samples[i])];
    const [from, to] = [Math.max(t0, start), Math.min(t1, end)];
    if (to <= from) continue;
    const middle = ((from + to) / 2 - t0) / (t1 - t0);
    integral += (to - from) * ((1 - middle) * signal(samples[i - 1]) + middle * signal(samples[i]));
  }
  return integral / (end - start);
}

function deviation(samples: readonly Sample[], signal: Signal, start: number, end: number): number {
  const level = mean(samples, signal, start, end);
  return Math.sqrt(mean(samples, (sample) => (signal(sample) - level) ** 2, start, end));
}

/** The times at which the lift rises through `level`, having been `margin` below it. */
function upwardCrossings(samples: readonly Sample[], level: number, margin: number): number[] {
  const times: number[] = [];
  let isArmed = false;
  samples.forEach((sample, i) => {
    if (lift(sample) < level - margin) isArmed = true;
    if (!isArmed || lift(sample) < level) return;
    const before = samples[i - 1];
    const fraction = (level - lift(before)) / (lift(sample) - lift(before));
    times.push(timeOf(before) + fraction * (timeOf(sample) - timeOf(before)));
    isArmed = false;
  });
  return times;
}

/** Of the mean of some batches' means: twice its standard error, or the drift between their halves. */
function uncertaintyOf(batches: readonly number[]): number {
  const half = batches.length >> 1;
  const drift = Math.abs(average(batches.slice(0, half)) - average(batches.slice(-half)));
  return Math.max(2 * Math.sqrt(variance(batches) / (batches.length - 1)), 2 * drift);
}

/** Of an irregular flow: the start, in the first half, that leaves the surest mean (White, 1997). */
function endOfTransient(drags: readonly number[]): number {
  const starts = range((drags.length >> 1) + 1);
  return best(starts, (first) => -variance(drags.slice(first)) / (drags.length - first)) ?? 0;
}

/**
 * Time means after the transient: over the last whole cycles of the lift that are alike; failing
 * that, from the cycle where the transient seems to end; and with no cycles, over its last quarter.
 */
export function averageForces(recorded: readonly Sample[]): Averages {
  const samples = recorded.length < ENOUGH_SAMPLES ? refined(recorded) : recorded;
  const last = samples[samples.length - 1];
  const end = timeOf(last);
  const scatter = (spans: { from: number; to: number }[]): Averages['uncertainty'] => {
    const [cd, cl] = [drag, lift].map((signal) =>
      uncertaintyOf(spans.map(({ from, to }) => mean(samples, signal, from, to))),
    );
    return { cd, cl };
  };
  const means = (from: number, to: number): ForceCoefficients[] =>
    (last.bodies ?? []).map((_, body) =>
      mapForces((name) => mean(samples, (sample) => sample.bodies?.[body][name] ?? 0, from, to)),
    );

  const swing = deviation(samples, lift, 0.75 * end, end);
  const crossings =
    swing > LEAST_SWING
      ? upwardCrossings(samples, mean(samples, lift, end / 2, end), swing / 2)
      : [];
  const cycles = crossings.slice(1).map((to, i) => ({
    from: crossings[i],
    to,
    swing: deviation(samples, lift, crossings[i], to),
    drag: mean(samples, drag, crossings[i], to),
  }));
  const final = cycles[cycles.length - 1];
  const lastUnlike = cycles.findLastIndex(
    (cycle) =>
      Math.abs(cycle.swing / final.swing - 1) > SWING_TOLERANCE ||
      Math.abs(cycle.drag - final.drag) > DRAG_TOLERANCE * Math.abs(final.drag),
  );
  const alike = cycles.slice(lastUnlike + 1);
  const used =
    alike.length >= LEAST_CYCLES
      ? alike
      : cycles.slice(endOfTransient(cycles.map((cycle) => cycle.drag)));
  if (used.length < 2 || final.to < 0.75 * end) {
    const allowed = DRAG_TOLERANCE * Math.max(Math.abs(drag(last)), 0.1);
    const isSettled =
      end > 0 && swing <= LEAST_SWING && deviation(samples, drag, 0.75 * end, end) <= allowed;
    const batches = range(4).map((i) => ({
      from: ((12 + i) / 16) * end,
      to: ((13 + i) / 16) * end,
    }));
    const span = { from: 0.75 * end, to: end, cycles: 0 };
    return { bodies: means(span.from, end), span, uncertainty: scatter(batches), isSettled };
  }
  const [{ from }] = used;
  return {
    bodies: means(from, final.to),
    frequency: used.length / (final.to - from),
    clRms: deviation(samples, lift, from, final.to),
    span: { from, to: final.to, cycles: used.length },
    uncertainty: {
      ...scatter(used),
      frequency: uncertaintyOf(used.map((cycle) => 1 / (cycle.to - cycle.from))),
    },
    isSettled: used === alike,
  };
}
