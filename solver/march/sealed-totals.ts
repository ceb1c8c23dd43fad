import { conductsHeat } from '../case/schema.ts';
import type { OperatorSetup } from '../dg/operator.ts';
import { solutionOffsets, type Solution } from '../dg/solution.ts';
import { ranks } from '../parallel/ranks.ts';

/**
 * A sealed region has a steady state for every mass, and if no heat passes, for every energy. Steps
 * of local length keep neither, so these are put back after each. So is the mass after an implicit
 * step through time, whose stages are solved only to a tolerance.
 */
export class SealedTotals {
  private readonly setup: OperatorSetup;
  private readonly offsets: number[];
  private readonly regions: { elements: number[]; mass: number; energy?: number }[];

  constructor(
    setup: OperatorSetup,
    regions: readonly Set<number>[],
    initial: Solution,
    isSteady = true,
  ) {
    const { discretisation, boundaries, equations, source } = setup;
    this.setup = setup;
    this.offsets = solutionOffsets(discretisation, equations.variables);
    const heated = discretisation.mesh.faces.filter(({ boundary = -1 }) =>
      conductsHeat(boundaries[boundary]?.condition),
    );
    this.regions = regions.map((region) => {
      const elements = [...region];
      const keepsEnergy =
        isSteady &&
        !source &&
        !equations.source &&
        !ranks.some(heated.some((face) => region.has(face.left)));
      const energy = keepsEnergy
        ? this.total(initial, elements, equations.variables - 1)
        : undefined;
      return { elements, mass: this.total(initial, elements, 0), energy };
    });
  }

  restore(state: Solution): void {
    const { offsets } = this;
    const { variables } = this.setup.equations;
    for (const { elements, mass, energy } of this.regions) {
      const forMass = mass / this.total(state, elements, 0);
      const forEnergy = energy ? energy / this.total(state, elements, variables - 1) : forMass;
      for (const e of elements) {
        for (let i = offsets[e]; i < offsets[e + 1]; i++)
          state[i] *= i % variables === variables - 1 ? forEnergy : forMass;
      }
    }
  }

  private total(state: Solution, elements: readonly number[], variable: number): number {
    const all = this.setup.discretisation.elements;
    return ranks.sum(
      elements.reduce((sum, e) => sum + all[e].volume * state[this.offsets[e] + variable], 0),
    );
  }
}
