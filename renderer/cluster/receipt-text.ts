import type { Receipt } from '../../electron/backend/jobs/enter.ts';

const runsText = (ids: number[]): string =>
  ids.length > 1 ? `${ids.length} runs` : `run ${ids[0]}`;

export function receiptText({ added, known }: Receipt): string {
  if (added.length === 0)
    return `Nothing is new: the project has these results as ${runsText(known)}.`;
  const rest = known.length > 0 ? ` The project had ${runsText(known)} already.` : '';
  return `Imported ${runsText(added)}.${rest}`;
}
