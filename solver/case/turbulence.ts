import { dimensionOf, hasViscosity } from './defaults.ts';
import { exclusionsOf, type Exclusion } from './equation-keys.ts';
import type { Issues } from './lengths.ts';
import type { WrittenCase } from './schema.ts';

type Section = Record<string, unknown> | undefined;

/** The settings of a case that these equations would refuse. */
export const excludedBy = (equations: WrittenCase['equations'], input: WrittenCase): Exclusion[] =>
  exclusionsOf(equations, (path) =>
    path.reduce<unknown>((section, name) => (section as Section)?.[name], input),
  );

/** What `equations: rans-sa` needs of a case, and what needs it. */
export function* checkTurbulence(written: WrittenCase): Issues {
  const { equations, method } = written;
  for (const { key, message } of excludedBy(equations, written)) yield { key, message };
  if (equations !== 'rans-sa') return;
  if (!hasViscosity(written))
    yield {
      key: 'equations',
      message: 'rans-sa needs a viscosity: flow.reynolds, flow.speed, or gas.mu above 0',
    };
  if (dimensionOf(written) === 1)
    yield {
      key: 'equations',
      message: 'rans-sa needs a 2D, axisymmetric or 3D case, and this one is 1D',
    };
  if (method.enrichment === 'wall-law' && method.wallFunction)
    yield {
      key: 'method.wallFunction',
      message: 'give either this or method.enrichment: wall-law; each models the layer at the wall',
    };
}
