import { shallowRef, watch, type ShallowRef } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';

export interface RunData<T> {
  data?: T;
  error?: string;
}

/** Something fetched for each of the runs, once for as long as it is among them. Unknown until all have come. */
export function useRunData<T>(
  runs: () => readonly Run[],
  fetch: (run: Run) => Promise<T>,
): ShallowRef<RunData<T>[] | undefined> {
  const all = shallowRef<RunData<T>[]>();
  let held = new Map<Run, Promise<RunData<T>>>();
  const attempt = (run: Run): Promise<RunData<T>> =>
    fetch(run).then(
      (data) => ({ data }),
      ({ message }: Error) => ({ error: message }),
    );

  watch(
    runs,
    async (wanted) => {
      const asked = (held = new Map(wanted.map((run) => [run, held.get(run) ?? attempt(run)])));
      all.value = undefined;
      const answers = await Promise.all(asked.values());
      if (asked === held) all.value = answers;
    },
    { immediate: true },
  );
  return all;
}
