import type { PolynomialSpace } from '../basis/space.ts';
import { discretise, volumeRule, type Discretisation } from '../dg/discretisation.ts';
import type { OperatorSetup } from '../dg/operator.ts';
import { penaltiesOf } from '../dg/penalty/penalties.ts';
import { elementStiffness } from '../dg/stiffness.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { withGhosts } from '../parallel/halo.ts';
import { ranks } from '../parallel/ranks.ts';
import { stateOf, type FlowField } from './conditions.ts';
import { hasOneExplicitStep, isImplicit, type SchemedCase } from './scheme.ts';
import { assignTimeLevels, mostTimeLevels } from './time-levels.ts';

/** How much shorter than the whole cells' time step a cut element's may be. */
export const MAX_STEP_RATIO = 2.9;

type Physics = Pick<OperatorSetup, 'equations' | 'gas'>;

/** The bound on each element's eigenvalues, in the flow at the mesh's first point. */
function stepRates(
  discretisation: Discretisation,
  { equations, gas }: Physics,
  flow: FlowField,
): number[] {
  const { elements } = discretisation;
  const penalties = penaltiesOf(discretisation, equations.diffusion);
  const state = ranks.first(() => stateOf(gas, flow(volumeRule(elements[0]).points[0])));
  const speed = equations.waveSpeed(gas, state) as number;
  const diffusivity = (equations.diffusion?.diffusivity(gas, state) ?? 0) as number;
  return elements.map((element, e) => {
    const own = penalties?.elements[e];
    const { convective, viscous } = elementStiffness(element, equations.diffusion?.scheme, { own });
    return Math.hypot(speed * convective, diffusivity * viscous);
  });
}

/** For each cut element, how much shorter its stable step is than that of all whole cells. */
export function stepRatios(
  discretisation: Discretisation,
  physics: Physics,
  flow: FlowField,
): number[] {
  const { mesh, elements } = discretisation;
  const rates = stepRates(discretisation, physics, flow);
  const isWhole = (e: number): boolean =>
    !elements[e].crowding &&
    mesh.elements[e].pieces.every(({ isCut }) => !isCut) &&
    (elements[e].template.kind !== 'own' || mesh.elements[e].pieces[0].simplices !== undefined);
  const whole = ranks.max(
    rates.reduce((most, rate, e) => (isWhole(e) ? Math.max(most, rate) : most), 0),
  );
  return rates.map((rate) => (whole > 0 ? rate / whole : 1));
}

/**
 * For a run with one time step for all. Merging cannot widen a cusp or a gap, so an element there
 * gives up degrees until it no longer dictates the step.
 */
export function discretiseForOneStep(
  mesh: Mesh,
  kind: PolynomialSpace['kind'],
  wanted: readonly number[],
  physics: Physics,
  flow: FlowField,
  threads: number,
): Discretisation {
  let degrees = wanted;
  for (;;) {
    const discretisation = discretise(mesh, kind, degrees, false, threads);
    const ratios = stepRatios(discretisation, physics, flow);
    const lowered = degrees.map((own, e) =>
      ratios[e] > MAX_STEP_RATIO ? Math.max(0, own - 1) : own,
    );
    if (ranks.every(lowered.every((own, e) => own === degrees[e]))) return discretisation;
    degrees = lowered;
  }
}

/** Stabilisation by scaling leaves thin elements, whose gradients enter their neighbours' fluxes. */
export function markCrowding({ mesh, elements }: Discretisation): void {
  const sharpness = withGhosts(
    mesh.halo,
    elements.map((element) => elementStiffness(element).convective),
  );
  const isCut = withGhosts(
    mesh.halo,
    mesh.elements.map(({ pieces }) => (pieces[0].isCut ? 1 : 0)),
  );
  for (const { left, right = left } of mesh.faces) {
    const [thin, other] = sharpness[left] > sharpness[right] ? [left, right] : [right, left];
    const ratio = sharpness[thin] / sharpness[other];
    if (
      other < elements.length &&
      ratio > Math.max(1.5, elements[other].crowding ?? 0) &&
      isCut[thin]
    )
      elements[other].crowding = ratio;
  }
}

/** Stabilisation by scaling: slows each stiff element until it bears the whole cells' time step. */
export function paceSmallElements(
  discretisation: Discretisation,
  physics: Physics,
  flow: FlowField,
): void {
  stepRatios(discretisation, physics, flow).forEach((ratio, e) => {
    if (ratio > 1) discretisation.elements[e].pace = 1 / ratio;
  });
}

/** A mesh at these degrees, as the case's scheme and its stabilisation need it. Steps that follow shocks need a modal basis. */
export function discretiseFor(
  { case: input, ...physics }: Physics & { case: SchemedCase },
  mesh: Mesh,
  degrees: number[],
  flow: FlowField,
  threads: number,
  hasFronts = false,
): Discretisation {
  const { space, stabilisation } = input.method;
  const [implicit, hasOneStep] = [isImplicit(input.solve.scheme), hasOneExplicitStep(input)];
  const isScaled = stabilisation === 'scaling';
  const discretisation =
    hasOneStep && !isScaled && !hasFronts
      ? discretiseForOneStep(mesh, space, degrees, physics, flow, threads)
      : discretise(mesh, space, degrees, implicit || hasFronts, threads);
  if (!implicit && isScaled) markCrowding(discretisation);
  if (hasOneStep && isScaled) paceSmallElements(discretisation, physics, flow);
  if (hasOneStep && mostTimeLevels(input) > 1)
    assignTimeLevels(discretisation, stepRates(discretisation, physics, flow), input);
  return discretisation;
}
