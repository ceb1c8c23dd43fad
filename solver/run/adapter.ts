import type { Adapter } from './leg.ts';
import type { SolverMessage } from './progress.ts';
import { SteadyAdapter } from './steady-adapter.ts';
import { UnsteadyAdapter, type UnsteadyStart } from './unsteady-adapter.ts';
import { WallAdapter } from './wall-adapter.ts';

const idle: Adapter = {
  next: async () => undefined,
  memory: () => undefined,
  findings: () => ({ warnings: [] }),
};

export function adapterOf(
  start: UnsteadyStart,
  onMessage?: (message: SolverMessage) => void,
): Adapter {
  const { base, threads, memory } = start;
  if (base.case.method.enrichment === 'wall-law')
    return new WallAdapter(base, start.earlier, memory);
  if (base.case.solve.mode === 'steady')
    return new SteadyAdapter(threads, (phase) => onMessage?.({ type: 'phase', phase }), memory);
  return base.case.mesh.adapt ? new UnsteadyAdapter(start) : idle;
}
