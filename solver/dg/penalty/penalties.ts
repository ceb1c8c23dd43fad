import { total } from '../../numerics/arrays.ts';
import { withGhosts } from '../../parallel/halo.ts';
import type { Diffusion } from '../../physics/equations.ts';
import { ruleOfFace, type Discretisation } from '../discretisation.ts';
import { everyElement } from '../ghosts.ts';
import { CELL_PENALTY } from '../template.ts';
import { isInteriorPenalty } from './schemes.ts';
import { traceConstants } from './trace-constants.ts';

/**
 * A face's flux sees the gradient plus σ n (common - inner). The form is then a sum over elements of
 * ∫ |∇v|² - 2 ∮ ∂v/∂n j + σ ∮ j², with j = inner - common, and each is positive if σ is at least
 * the trace constant of the element's border.
 */
export interface Penalties {
  /** What each element asks for. */
  elements: number[];
  /** σ: the mean of what the two sides ask for. */
  faces: number[];
}

/** Nothing unless the scheme is an interior penalty. */
export function penaltiesOf(
  discretisation: Discretisation,
  diffusion?: Diffusion,
): Penalties | undefined {
  if (!diffusion || !isInteriorPenalty(diffusion.scheme)) return undefined;
  const constants = traceConstants(discretisation, diffusion.penalty).map(({ value }) => value);
  const [all, elements] = [
    withGhosts(discretisation.mesh.halo, constants),
    everyElement(discretisation),
  ];
  const askedOf = (face: number, e: number): number => {
    const { template, volume } = elements[e];
    if (template.basis.length > 1) return all[e];
    // With no gradient the penalty is the whole flux, and only this one is the finite volumes' own.
    return (CELL_PENALTY * total(ruleOfFace(discretisation, face).weights)) / volume;
  };
  return {
    elements: constants,
    faces: discretisation.mesh.faces.map(
      ({ left, right = left }, face) => (askedOf(face, left) + askedOf(face, right)) / 2,
    ),
  };
}
