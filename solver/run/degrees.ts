import type { PolynomialSpace } from '../basis/space.ts';
import { discretise, volumeRule, type Discretisation } from '../dg/discretisation.ts';
import type { OperatorSetup } from '../dg/operator.ts';
import { penaltiesOf } from '../dg/penalty/penalties.ts';
import { elementStiffness } from '../dg/stiffness.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { stateOf, type FlowField } from './conditions.ts';
import { hasOneExplicitStep, isImplicit, type SchemedCase } from './scheme.ts';

/** How much shorter than the whole cells' time step a cut element's may be. */
export const MAX_STEP_RATIO = 2.9;

type Physics = Pick<OperatorSetup, 'equations' | 'gas'>;

/** For each cut element, how much shorter its stable step is than that of all whole cells. */
export function stepRatios(
  discretisation: Discretisation,
  { equations, gas }: Physics,
  flow: FlowField,
): number[] {
  const { mesh, elements } = discretisation;
  const penalties = penaltiesOf(discretisation, equations.diffusion);
  const state = stateOf(gas, flow(volumeRule(elements[0]).points[0]));
  const speed = equations.waveSpeed(gas, state) as number;
  const diffusivity = (equations.diffusion?.diffusivity(gas, state) ?? 0) as number;
  const rates = elements.map((element, e) => {
    const own = penalties?.elements[e];
    const { convective, viscous } = elementStiffness(element, equations.diffusion?.scheme, { own });
    return Math.hypot(speed * convective, diffusivity * viscous);
  });
  const isWhole = (e: number): boolean =>
    !elements[e].crowding &&
    mesh.elements[e].pieces.every(({ isCut }) => !isCut) &&
    (elements[e].template.kind !== 'own' || mesh.elements[e].pieces[0].simplices !== undefined);
  const whole = rates.reduce((most, rate, e) => (isWhole(e) ? Math.max(most, rate) : most), 0);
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
    if (lowered.every((own, e) => own === degrees[e])) return discretisation;
    degrees = lowered;
  }
}

/** Stabilisation by scaling leaves thin elements, whose gradients enter their neighbours' fluxes. */
export function markCrowding({ mesh, elements }: Discretisation): void {
  const sharpness = elements.map((element) => elementStiffness(element).convective);
  for (const { left, right = left } of mesh.faces) {
    const [thin, other] = sharpness[left] > sharpness[right] ? [left, right] : [right, left];
    const ratio = sharpness[thin] / sharpness[other];
    if (ratio > Math.max(1.5, elements[other].crowding ?? 0) && mesh.elements[thin].pieces[0].isCut)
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
  return discretisation;
}
