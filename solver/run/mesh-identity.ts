import { refuse } from '../errors/input-error.ts';
import { readCheckpoint, type Checkpoint } from '../io/checkpoints.ts';
import { wholeNumber } from '../march/element-numbers.ts';
import { total } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Leg } from './leg.ts';
import { countUnknowns } from './memory.ts';
import type { Problem } from './problem.ts';

/** It changes with the sizes and the order of the elements, and not with the ranks. */
export function meshIdentity({ problem, initial }: Leg): Omit<Checkpoint['identity'], 'caseSum'> {
  const { mesh, elements } = problem.discretisation;
  const terms = elements.map(({ volume }, e) => (wholeNumber(mesh, e) + 1) * Math.cbrt(volume));
  return { unknowns: ranks.sum(initial.length), meshSum: ranks.sum(total(terms)) };
}

export function checkMesh(folder: string, { identity }: Checkpoint, leg: Leg): void {
  const { unknowns, meshSum } = meshIdentity(leg);
  if (identity.unknowns !== unknowns || Math.abs(identity.meshSum / meshSum - 1) > 1e-9)
    refuse(
      folder,
      'has a checkpoint of another mesh than its case now gives. Start a new run from it with --from',
    );
}

/** The part of a checkpoint that this rank's elements need. */
export function checkpointFor(problem: Problem, path: string): Checkpoint {
  const { halo } = problem.discretisation.mesh;
  if (!halo) return readCheckpoint(path);
  const own = countUnknowns(problem);
  const first = ranks.before(own);
  return readCheckpoint(path, {
    elements: [halo.first, halo.first + halo.own],
    unknowns: [first, first + own],
    allUnknowns: ranks.sum(own),
  });
}
