import type { Case } from '../case/defaults.ts';
import { InputError } from '../errors/input-error.ts';
import { modelDoubts } from '../run/model-doubts.ts';
import { sceneOf } from '../run/plan.ts';

/** A laminar mesh is often too large because the flow is not laminar, so that is said first. */
export async function explainingRefusal<T>(input: Case, act: () => T | Promise<T>): Promise<T> {
  try {
    return await act();
  } catch (error) {
    if (error instanceof InputError && error.issues.some(({ key }) => key === 'mesh'))
      for (const { message } of modelDoubts(sceneOf(input)))
        process.stderr.write(`Warning: ${message}\n`);
    throw error;
  }
}
