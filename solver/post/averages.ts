import { mapForces, type ForceCoefficients } from '../march/forces.ts';
import type { Sample } from '../march/sample.ts';

export interface Averages {
  bodies: ForceCoefficients[];
  /** These two only where the lift oscillates. The frequency is in cycles per unit of time. */
  frequency?: number;
  clRms?: number;
  /** Whether the forces had stopped changing, from cycle to cycle or altogether. */
  isSettled: boolean;
}

/** A lift that swings by less than this does not count as oscillating. */
const LEAST_SWING = 1e-3;
const LEAST_CYCLES = 3;
/** Cycles belong to the settled flow while their lift's swing is within this share of the last one's. */
const SWING_TOLERANCE = 0.01;
const DRAG_TOLERANCE = 0.003;

type Signal = (sample: Sample) => number;

const timeOf: Signal = (sample) => sample.time ?? 0;
const lift: Signal = (sample) => sample.forces?.cl ?? 0;
const drag: Signal = (sample) => sample.forces?.cd ?? 0;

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

/**
 * Time means after the transient: over the last whole cycles of the lift that are alike; failing
 * that, over the whole cycles of the run's second half; and with no cycles, over its last quarter.
 */
export function averageForces(samples: readonly Sample[]): Averages {
  const last = samples[samples.length - 1];
  const end = timeOf(last);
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
    alike.length >= LEAST_CYCLES ? alike : cycles.filter((cycle) => cycle.from >= end / 2);
  if (used.length < 2 || final.to < 0.75 * end) {
    const allowed = DRAG_TOLERANCE * Math.max(Math.abs(drag(last)), 0.1);
    const isSettled =
      end > 0 && swing <= LEAST_SWING && deviation(samples, drag, 0.75 * end, end) <= allowed;
    return { bodies: means(0.75 * end, end), isSettled };
  }
  const [{ from }] = used;
  return {
    bodies: means(from, final.to),
    frequency: used.length / (final.to - from),
    clRms: deviation(samples, lift, from, final.to),
    isSettled: used === alike,
  };
}
