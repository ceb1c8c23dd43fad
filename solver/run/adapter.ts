import type { Adapter } from './leg.ts';

export function adapterOf(): Adapter {
  return {
    next: async () => undefined,
    memory: () => undefined,
    findings: () => ({ warnings: [] }),
  };
}
