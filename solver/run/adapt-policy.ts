import { THRESHOLDS, type Policy } from '../adapt/needs.ts';
import { TRANSONIC_MACH } from '../case/defaults.ts';
import { MAX_ORDER } from '../case/schema.ts';
import { boundingBox, boxGap, extent, type Box } from '../numerics/space.ts';
import { machNumber } from '../physics/free-stream.ts';
import { marchOptions, START } from './march-options.ts';
import { freeStandingBodies, type Problem } from './problem.ts';
import { bodySize } from './resolve.ts';
import { isImplicit } from './scheme.ts';

/** In body sizes: the distance from the bodies at which twice the threshold is allowed. */
const REACH = 5;
/** In the times that the stream takes to pass a body: how long a wake's cell outlasts its need. Half a cycle of shedding. */
const PATIENCE = 3;

/** How many times the usual detail is allowed where there are shocks, whose wakes of noise refining does not remove. */
const SHOCK_NOISE = 2;

/** How an unsteady run adapts, with every default filled in. */
export interface UnsteadyPolicy extends Policy {
  /** A subsonic stream past walls makes its features in the same places again and again. Others pass through. */
  course: 'recurring' | 'passing';
  /** Whether what matters moves with sound, and not only with the gas. */
  followsSound: boolean;
  /** The time for which an element must have been too fine before it is coarsened. */
  patience: number;
  /** Both times are 0 unless the start is sudden. */
  start: { heldUntil: number; soundUntil: number };
  /** Whether a cell is so near a body that the start will disturb it at once. */
  isNearBody(cell: Box): boolean;
}

function leastSize({ case: { mesh, domain, dimension }, bodyNames }: Problem): number {
  const { change, levels = bodyNames.length > 0 || dimension === 3 ? 1 : 2 } = mesh.adapt ?? {};
  if (mesh.file || change === 'degree') return Infinity;
  const grid = extent(domain).map((side, k) => side / (mesh.cells?.[k] ?? 1));
  // A tree's cells at the wall are between half of the wall size and all of it.
  return (0.51 * (mesh.wallSize ?? Math.max(...grid))) / 2 ** levels;
}

/**
 * The sound of a sudden start in a subsonic stream is not worth following. At first no element gets
 * finer than the case's own. A short run cannot wait so until the sound has left, and refines its vortices alone.
 */
export function policyAt(policy: UnsteadyPolicy, time: number): UnsteadyPolicy {
  const { course, degrees, start } = policy;
  if (course !== 'recurring' || time >= start.soundUntil) return policy;
  if (time >= start.heldUntil) return { ...policy, ignoresSound: true };
  return { ...policy, leastSize: Infinity, degrees: { ...degrees, highest: degrees.usual } };
}

export function unsteadyPolicy(base: Problem): UnsteadyPolicy {
  const { mesh, method, flow, reference, solve } = base.case;
  const { adapt = {} } = mesh;
  const indicator = adapt.indicator === 'error' ? 'detail' : (adapt.indicator ?? 'detail');
  const usual = method.order;
  const mach = machNumber(base.case) ?? 0;
  const boxesOf = (surfaces: Problem['geometry']['surfaces']): Box[] =>
    surfaces.map(({ points }) => boundingBox(points));
  const gapTo = (boxes: Box[], cell: Box): number =>
    Math.min(...boxes.map((box) => boxGap(box, cell)));
  const standing = flow ? freeStandingBodies(base) : [];
  const size = standing.length > 0 ? bodySize(standing, reference.length) : 0;
  const [bodies, walls] = [boxesOf(standing), boxesOf(base.geometry.surfaces)];
  const reach = adapt.reach ?? REACH * size;
  const { startTime = 0 } = marchOptions(base);
  const isSubsonic = Boolean(flow) && mach < TRANSONIC_MACH;
  const isRecurring = isSubsonic && walls.length > 0;
  const isNoisy = indicator === 'detail' && method.shocks !== 'none' && !isRecurring;
  return {
    indicator,
    threshold: adapt.threshold ?? THRESHOLDS[indicator].usual * (isNoisy ? SHOCK_NOISE : 1),
    degrees:
      adapt.change === 'size'
        ? { usual, lowest: usual, highest: usual }
        : { usual, lowest: Math.min(1, usual), highest: Math.min(MAX_ORDER, usual + 1) },
    leastSize: leastSize(base),
    leastVariation: walls.length > 0 ? mach : 0,
    slack: (cell) => (size > 0 ? 1 + (gapTo(bodies, cell) / reach) ** 2 : 1),
    course: isRecurring ? 'recurring' : 'passing',
    followsSound: !isRecurring && !(isSubsonic && isImplicit(solve.scheme)),
    patience: isRecurring ? PATIENCE * bodySize(base.geometry.surfaces, reference.length) : 0,
    start: { heldUntil: startTime, soundUntil: startTime && START.lengths * reference.length },
    isNearBody: (cell) => Boolean(flow) && gapTo(walls, cell) <= size,
  };
}
