import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import type { Progress, RunEvent } from '../../electron/backend/runs/queue.ts';
import { backend } from '../api/client.ts';
import { writeField } from '../set-up/case-document.ts';
import { useCaseStore, type OpenCase } from './cases.ts';
import { useProjectStore } from './project.ts';

export const useRunStore = defineStore('runs', () => {
  const project = useProjectStore();
  const cases = useCaseStore();
  /** Newest first. */
  const all = shallowRef<Run[]>([]);
  const progress = shallowRef<Progress>();
  const isDisconnected = ref(false);

  const ofCase = computed(() => all.value.filter((run) => run.caseId === cases.selected?.id));
  const running = computed(() => all.value.find((run) => run.state === 'running'));
  const selected = computed(
    () => ofCase.value.find((run) => run.id === project.view.runId) ?? ofCase.value.at(0),
  );
  const hasSurface = computed(() => {
    const summary = selected.value?.summary;
    return summary !== undefined && !summary.failure && summary.mesh.wettedArea > 0;
  });

  function apply(event: RunEvent): void {
    if (event.type !== 'changed') progress.value = event.progress;
    if (event.type === 'progress') return;
    const runs =
      event.type === 'all'
        ? event.runs
        : [...all.value.filter((run) => run.id !== event.run.id), event.run];
    all.value = runs.toSorted((a, b) => b.id - a.id);
  }

  /** Resolves once the runs are known, and keeps them current from then on. */
  function follow(): Promise<void> {
    return new Promise((resolve) => {
      backend.runs.events.subscribe(undefined, {
        onData(event) {
          apply(event);
          resolve();
        },
        onConnectionStateChange({ error }) {
          isDisconnected.value = Boolean(error);
        },
      });
    });
  }

  function select(runId: number): void {
    Object.assign(project.view, { runId, workspace: 'results' });
  }

  async function start(item: OpenCase, from?: number): Promise<void> {
    await cases.save();
    if (item.issues.length === 0)
      select(await backend.runs.start.mutate({ caseId: item.id, from }));
  }

  /** Makes the case an unsteady one, less what only suited a steady run, and runs it. */
  function startUnsteady(item: OpenCase): Promise<void> {
    let text = writeField(item.draft, ['solve', 'mode'], 'unsteady');
    for (const key of ['scheme', 'cfl', 'tolerance', 'forceTolerance', 'maxSteps'])
      text = writeField(text, ['solve', key], undefined);
    cases.edit(item, text);
    return start(item);
  }

  const stop = (runId: number): Promise<void> => backend.runs.stop.mutate({ runId });
  const remove = (runId: number): Promise<void> => backend.runs.remove.mutate({ runId });

  return {
    all,
    progress,
    isDisconnected,
    ofCase,
    running,
    selected,
    hasSurface,
    follow,
    select,
    start,
    startUnsteady,
    stop,
    remove,
  };
});
