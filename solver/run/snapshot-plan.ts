import type { Snapshot } from '../io/snapshots.ts';
import type { MarchOptions } from '../march/journal.ts';
import { freeStandingBodies, type Problem } from './problem.ts';
import { bodySize } from './resolve.ts';
import { isImplicit } from './scheme.ts';

/** Where the case gives no number: over a whole run, the most in a wake, and the least of any size. */
const USUAL = { count: 121, most: 400, least: 10, bytes: 250e6 };
/** A snapshot costs as much as two or three explicit steps, so a short run keeps fewer. */
const SHORT_RUN = { stepsBetween: 60, count: 31 };
/** Of a body: how far the stream moves between frames. A cycle of shedding then has about twenty. */
const WAKE_ADVANCE = 0.25;
/** A run that may end before its time starts with snapshots this much closer, and thins them. */
const EARLY_END = 8;

export interface SnapshotPlan {
  /** In the solver's units of time. */
  interval: number;
  most: number;
  /** Beyond the most, whether the oldest go, which keeps a wake smooth, or every second one. */
  dropsOldest: boolean;
}

/** `dt` is the length of a step, and `frameBytes` the size of a snapshot. */
export function planSnapshots(
  problem: Problem,
  { endTime = Infinity, maxSteps = Infinity, forceTolerance }: MarchOptions['solve'],
  dt: number,
  frameBytes: number,
): SnapshotPlan {
  const { outputs, flow, reference } = problem.case;
  const duration = Math.min(endTime, maxSteps * dt);
  const affordable = Math.max(USUAL.least, Math.floor(USUAL.bytes / frameBytes));
  const cheap = isImplicit(problem.case.solve.scheme)
    ? Infinity
    : Math.max(SHORT_RUN.count, Math.floor(duration / dt / SHORT_RUN.stepsBetween));
  const count = outputs.snapshots ?? Math.min(USUAL.count, affordable, cheap);
  const interval = duration / Math.max(count - 1, 1);
  const bodies = flow && outputs.snapshots === undefined ? freeStandingBodies(problem) : [];
  const wakeInterval = bodies.length > 0 && WAKE_ADVANCE * bodySize(bodies, reference.length);
  const most = outputs.snapshots ?? Math.min(USUAL.most, affordable);
  if (wakeInterval && (wakeInterval < interval || forceTolerance))
    return { interval: Math.min(interval, wakeInterval), most, dropsOldest: true };
  return { interval: interval / (forceTolerance ? EARLY_END : 1), most, dropsOldest: false };
}

/** The snapshots that stay, of one too many at this time. The interval grows to suit them. */
export function thin(plan: SnapshotPlan, snapshots: readonly Snapshot[], time: number): Snapshot[] {
  if (plan.dropsOldest || plan.most < 3) return snapshots.slice(-plan.most);
  // Steps longer than the interval will have spread them wider than it.
  plan.interval *= 2 ** Math.max(1, Math.round(Math.log2((2 * time) / plan.most / plan.interval)));
  return snapshots.filter((_, i) => i % 2 === 0);
}
