import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import type { FollowUp } from '../../electron/backend/runs/follow-ups.ts';
import type { Progress, RunEvent } from '../../electron/backend/runs/queue.ts';
import { backend } from '../api/client.ts';
import { useCaseStore, type OpenCase } from './cases.ts';
import { useNoticeStore } from './notices.ts';
import { useProjectStore } from './project.ts';

export const useRunStore = defineStore('runs', () => {
  const project = useProjectStore();
  const cases = useCaseStore();
  const notices = useNoticeStore();
  /** Newest first. */
  const all = shallowRef<Run[]>([]);
  const reported = shallowRef<Progress>();
  const isDisconnected = ref(false);

  const ofCase = computed(() => all.value.filter((run) => run.caseId === cases.selected?.id));
  const running = computed(() => all.value.find((run) => run.state === 'running'));
  /** Of the run that is running. */
  const progress = computed(() =>
    reported.value?.runId === running.value?.id ? reported.value : undefined,
  );
  /** That run, and those that wait in their order. */
  const pending = computed(() => [
    ...(running.value ? [running.value] : []),
    ...all.value.filter((run) => run.state === 'queued').reverse(),
  ]);
  const selected = computed(
    () => ofCase.value.find((run) => run.id === project.view.runId) ?? ofCase.value.at(0),
  );
  const hasSurface = computed(() => {
    const summary = selected.value?.summary;
    return summary !== undefined && !summary.failure && summary.mesh.wettedArea > 0;
  });

  function apply(event: RunEvent): void {
    if (event.type !== 'changed') reported.value = event.progress;
    else if (event.run.state !== 'running' && event.run.id === reported.value?.runId)
      reported.value = undefined;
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
    const { caseId = project.view.caseId } = all.value.find(({ id }) => id === runId) ?? {};
    Object.assign(project.view, { caseId, runId, workspace: 'results' });
  }

  async function start(item: OpenCase, from?: number): Promise<void> {
    await cases.save();
    if (item.issues.length === 0)
      select(await backend.runs.start.mutate({ caseId: item.id, from }));
  }

  /** A remedy goes into the case too, unless that has changed since the run. */
  async function followUp({ id, caseId }: Run, { label, how, isRemedy }: FollowUp): Promise<void> {
    await cases.save();
    const item = cases.all.find((each) => each.id === caseId);
    const mendsCase =
      isRemedy &&
      how === 'cold' &&
      item?.draft === (await backend.runs.inputs.query({ runId: id }));
    const { runId, inputs } = await backend.runs.followUp.mutate({ runId: id, label });
    if (item && mendsCase) cases.edit(item, inputs);
    select(runId);
  }

  const stop = (runId: number): Promise<void> => backend.runs.stop.mutate({ runId });

  async function remove(runId: number): Promise<void> {
    const index = ofCase.value.findIndex(({ id }) => id === runId);
    if (runId === selected.value?.id)
      project.view.runId = (ofCase.value[index + 1] ?? ofCase.value[index - 1])?.id;
    await backend.runs.remove.mutate({ runId });
    const restore = async (): Promise<void> => {
      await backend.runs.restore.mutate({ runId });
      select(runId);
    };
    notices.notify({ text: `Run ${runId} was deleted.`, action: { label: 'Undo', act: restore } });
  }

  return {
    all,
    progress,
    isDisconnected,
    ofCase,
    running,
    pending,
    selected,
    hasSurface,
    follow,
    select,
    start,
    followUp,
    stop,
    remove,
  };
});
