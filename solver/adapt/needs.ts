import type { Mesh } from '../mesh/mesh.ts';
import type { Box } from '../numerics/space.ts';
import { featureStrength, type FeatureName } from './indicators.ts';
import type { Reading } from './reading.ts';
import { smoothnessOf } from './smoothness.ts';

/** The strength above which an element is refined, and the power of the flow's variation that it is a share of. */
export const THRESHOLDS: Record<FeatureName, { usual: number; power: number }> = {
  detail: { usual: 0.005, power: 1 },
  vorticity: { usual: 0.1, power: 1 },
  entropy: { usual: 0.05, power: 2 },
  shock: { usual: 0.1, power: 1 },
  curvature: { usual: 0.2, power: 0 },
};
/** An element is coarsened only if it would then hold less than this share of the threshold. */
const EASE = 0.5;
/** The share of the threshold that holds below the case's degree. Many quiet cells add up to an error in the forces. */
const STRICT = 0.1;
/** Of an element's vorticity: the most detail that is put down to it. */
const VORTICAL_SHARE = 0.2;
/** So far above the threshold, one more degree would not do. */
const URGENT = 3;
/** A flow that varies by less is uniform, but for round-off. */
const LEAST_VARIATION = 1e-7;

/** What an unsteady run may do to its mesh, and when. */
export interface Policy {
  indicator: FeatureName;
  threshold: number;
  /** The case's degree, and the bounds of an element's. */
  degrees: { usual: number; lowest: number; highest: number };
  /** No cell is halved to less. It is infinite where cells keep their size. */
  leastSize: number;
  /** The Mach number of a stream that meets a body, which sets the flow's variation before the flow shows it. */
  leastVariation: number;
  /** Whether `detail` counts only where there is vorticity, which sound has none of. */
  ignoresSound?: boolean;
  /** How many times the threshold is allowed in a cell. */
  slack(cell: Box): number;
}

/** How an element stands. */
export interface Standing {
  /** The one that it was given. A stiff element may have given up some. */
  degree: number;
  /** Whether adaptation made its cell. */
  isRefined: boolean;
}

/** What an element asks for. */
export interface Need {
  /** How often to halve its cell; -1 to join it with its siblings. */
  halvings: number;
  degree: number;
  /** Its indicator over the threshold. */
  excess: number;
  /** Whether a cell of twice the size would be over it. */
  needsItsSize: boolean;
}

export const isFiner = (need: Need, { degree }: Standing): boolean =>
  need.halvings > 0 || need.degree > degree;
export const isCoarser = (need: Need, standing: Standing): boolean =>
  !isFiner(need, standing) && (need.halvings < 0 || need.degree < standing.degree);
export const isUrgent = ({ excess }: Need): boolean => excess > URGENT;

export const touchesBody = ({ elements, faces }: Mesh, e: number): boolean =>
  elements[e].faces.some(({ face }) => faces[face].body !== undefined);

/**
 * Each element's own need. Up to the case's degree it is `detail` that decides, whatever the
 * indicator, so that no part of the flow is lost for lacking one feature.
 */
export function needsOf(reading: Reading, policy: Policy, standings: readonly Standing[]): Need[] {
  const { discretisation, equations } = reading.flow;
  const { indicator, degrees } = policy;
  // Beside a strong shock, the change from the mean is no measure of anything.
  const variation = Math.max(
    Math.min(1, reading.variation()),
    policy.leastVariation,
    LEAST_VARIATION,
  );
  const limitOf = (name: FeatureName): number =>
    (name === indicator ? policy.threshold : THRESHOLDS[name].usual) *
    variation ** THRESHOLDS[name].power;
  const details = featureStrength('detail', reading);
  let strengths = indicator === 'detail' ? details : featureStrength(indicator, reading);
  if (indicator === 'detail' && policy.ignoresSound)
    strengths = featureStrength('vorticity', reading).map((vorticity, e) =>
      Math.min(details[e], VORTICAL_SHARE * vorticity),
    );
  const isSmooth = smoothnessOf(reading, false);
  const strictLimit = STRICT * limitOf('detail');

  return standings.map(({ degree, isRefined }, e): Need => {
    const limit = policy.slack(discretisation.elements[e].cell) * limitOf(indicator);
    const excess = strengths[e] / limit;
    const ifJoined = excess * (indicator === 'detail' ? 2 ** Math.max(1, degree) : 2);
    const kept = { halvings: 0, degree, excess, needsItsSize: ifJoined > 1 };
    const lack = Math.max(details[e] / strictLimit, excess);
    if (degree < degrees.usual && lack > 1)
      return { ...kept, degree: lack > URGENT ? degrees.usual : degree + 1 };

    if (excess > 1) {
      const mayRise = degree < degrees.highest && reading.degree(e) === degree;
      if (mayRise && !isUrgent(kept) && isSmooth(e)) return { ...kept, degree: degree + 1 };
      if (reading.size(e) / 2 >= policy.leastSize)
        return { ...kept, halvings: 1, degree: degrees.usual };
      // At a shock a higher degree only shortens the step.
      if (equations.capturing && !isSmooth(e)) return { ...kept, degree: degrees.usual };
      return mayRise ? { ...kept, degree: degree + 1 } : kept;
    }

    const lowered = { ...kept, degree: degree - 1 };
    const ifLowered = Math.max(details[e], reading.amplitudes(e).at(-2) ?? 0);
    if (degree > degrees.usual)
      return (indicator === 'detail' ? ifLowered / limit : excess) < EASE ? lowered : kept;
    if (isRefined) return ifJoined < EASE ? { ...kept, halvings: -1 } : kept;
    const mayFall = degree > degrees.lowest && !touchesBody(discretisation.mesh, e);
    return mayFall && Math.max(ifLowered / strictLimit, excess) < EASE ? lowered : kept;
  });
}
