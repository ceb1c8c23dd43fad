import { parse } from 'yaml';
import type { Run } from '../../electron/backend/project/runs.ts';

type Written = Record<string, unknown> & { initial?: { from?: string }; method?: object };

function written({ text }: Run): Written {
  try {
    return (parse(text, { logLevel: 'silent', merge: true }) ?? {}) as Written;
  } catch {
    return {};
  }
}

/** The run whose solution this one started from. */
export function startOf(run: Run): number | undefined {
  return Number(/^runs\/(\d+)$/.exec(written(run).initial?.from ?? '')?.[1]) || undefined;
}

/** All but how finely it is solved, and the run that it starts from. */
function flowOf(run: Run): string {
  const { initial, method, ...rest } = written(run);
  const own = initial?.from ? undefined : initial;
  return JSON.stringify([{ ...rest, mesh: undefined }, own, { ...method, order: undefined }]);
}

/** Earlier runs that are looked through. */
const REACH = 20;

/** The latest run before this one, of `others`, newest first, that solved the same flow with fewer unknowns. */
export function coarserRun(run: Run, others: readonly Run[]): Run | undefined {
  const isFinal = ({ state, summary }: Run): boolean =>
    (state === 'converged' || state === 'finished') && summary?.forces !== undefined;
  if (!isFinal(run)) return undefined;
  const [flow, start] = [flowOf(run), startOf(run)];
  return others
    .filter((other) => other.id < run.id && isFinal(other))
    .filter(({ summary }) => (summary?.unknowns ?? 0) < (run.summary?.unknowns ?? 0))
    .toSorted((a, b) => Number(b.id === start) - Number(a.id === start))
    .slice(0, REACH)
    .find((other) => flowOf(other) === flow);
}
