import { refuse } from '../errors/input-error.ts';
import { ranks } from '../parallel/ranks.ts';
import type { SchemedCase } from './scheme.ts';

/** Refuses what only one process can do. */
export function checkRankLimits({ solve, mesh, method }: SchemedCase): void {
  if (ranks.count === 1) return;
  const limits: [isAsked: unknown, key: string, what: string, instead: string][] = [
    [solve.accuracy, 'solve.accuracy', 'adaptation', 'refine with mesh.refine'],
    [mesh.adapt, 'mesh.adapt', 'adaptation', 'refine with mesh.refine'],
    [method.shocks === 'limiter', 'method.shocks', 'the limiter', 'use viscosity'],
    [method.enrichment === 'step', 'method.enrichment', 'step', 'use none'],
    [
      method.enrichment === 'wall-law',
      'method.enrichment',
      'wall-law',
      'give method.wallFunction: true',
    ],
  ];
  for (const [isAsked, key, what, instead] of limits)
    if (isAsked) refuse(key, `${what} works on one rank only; run on one, or ${instead}`);
}
