import type { Adapter } from './leg.ts';
import type { Problem } from './problem.ts';
import type { SolverMessage } from './progress.ts';
import { SteadyAdapter } from './steady-adapter.ts';

const idle: Adapter = {
  next: async () => undefined,
  memory: () => undefined,
  findings: () => ({ warnings: [] }),
};

/** `memory` is what a checkpoint holds of it. */
export function adapterOf(
  problem: Problem,
  threads: number,
  memory: unknown,
  onMessage?: (message: SolverMessage) => void,
): Adapter {
  if (problem.case.solve.mode !== 'steady') return idle;
  return new SteadyAdapter(threads, (phase) => onMessage?.({ type: 'phase', phase }), memory);
}
