import { z } from 'zod';
import { MAX_THREADS } from '../../../solver/run/engine.ts';
import type { Project } from '../project/project.ts';

const MOST_RANKS = 256;

export const computeSchema = z.object({
  /** For each rank. Without it, the solver chooses. */
  threads: z.int().min(1).max(MAX_THREADS).optional(),
  ranks: z.int().min(1).max(MOST_RANKS).default(1),
});

/** How a project's runs use this machine. */
export type Compute = z.infer<typeof computeSchema>;

export const computeOf = ({ properties }: Project): Compute =>
  computeSchema.parse(JSON.parse(properties.get('compute') ?? '{}'));

export const computeFlags = ({ threads, ranks }: Compute): string[] => [
  ...(threads ? ['--threads', String(threads)] : []),
  ...(ranks > 1 ? ['--ranks', String(ranks)] : []),
];
