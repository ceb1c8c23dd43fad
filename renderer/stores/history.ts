import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import type { HistoryPoint } from '../../electron/backend/project/history.ts';
import type { Summary } from '../../solver/index.ts';
import { backend } from '../api/client.ts';
import { oneAtATime } from '../api/one-at-a-time.ts';
import { useRunStore } from './runs.ts';

/** The history of the selected run. While that runs, only its new rows are fetched. */
export const useHistoryStore = defineStore('history', () => {
  const runs = useRunStore();
  const rows = shallowRef<HistoryPoint[]>([]);
  /** What its coefficients are on. */
  const reference = shallowRef<Summary['reference'] | null>(null);
  let held: { runId: number; stage: string } | undefined;

  const catchUp = oneAtATime(async () => {
    const run = runs.selected;
    if (!run) return;
    // A resumed run goes back to its checkpoint as it starts solving, and one that ends has its rows replaced.
    const stage =
      run.state === 'running' ? `${runs.progress?.phase}` : `${run.state} ${run.summary?.seconds}`;
    const known = held?.runId === run.id && held.stage === stage ? rows.value : [];
    const added = await backend.runs.history.query({ runId: run.id, skip: known.length });
    const isWanted = !reference.value && added.length > 0;
    const sizes =
      run.summary?.reference ??
      (isWanted ? await backend.runs.reference.query({ runId: run.id }) : reference.value);
    if (runs.selected?.id !== run.id) return;
    reference.value = sizes;
    held = { runId: run.id, stage };
    rows.value = known.concat(added);
  });

  watch(
    () => runs.selected?.id,
    () => ([rows.value, reference.value] = [[], null]),
  );
  watch(
    [() => runs.selected, () => runs.progress?.runId === runs.selected?.id && runs.progress],
    catchUp,
    { immediate: true },
  );

  return { rows, reference };
});
