import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import type { ListedStudy } from '../../electron/backend/server/study-calls.ts';
import type { StudyFault, StudyRequest } from '../../electron/backend/studies/plan.ts';
import { combinations, type Sweep, type SweepPoint } from '../../solver/display/sweep.ts';
import { backend } from '../api/client.ts';
import { oneAtATime } from '../api/one-at-a-time.ts';
import { studyTitle } from '../studies/study-text.ts';
import { useCaseStore } from './cases.ts';
import { useNoticeStore } from './notices.ts';
import { useProjectStore } from './project.ts';
import { useRunStore } from './runs.ts';

/** With no run, its status is `waiting`, `not-run` or `deleted`. */
export interface StudyPoint extends SweepPoint {
  run?: Run;
}

export interface OpenStudy extends ListedStudy, Omit<Sweep, 'variations'> {
  points: StudyPoint[];
}

export const useStudyStore = defineStore('studies', () => {
  const project = useProjectStore();
  const cases = useCaseStore();
  const runs = useRunStore();
  const notices = useNoticeStore();
  /** Newest first. Unknown until the backend has answered. */
  const listed = shallowRef<ListedStudy[]>();
  /** What a new study starts from, while one is being set up. */
  const draft = shallowRef<Partial<StudyRequest>>();

  const runsById = computed(() => new Map(runs.all.map((run) => [run.id, run])));
  const all = computed(() => (listed.value ?? []).map(opened));
  const ofCase = computed(() => all.value.filter(({ caseId }) => caseId === cases.selected?.id));
  const selected = computed(() => {
    if (draft.value) return undefined;
    return ofCase.value.find(({ id }) => id === project.view.studies.studyId) ?? ofCase.value.at(0);
  });
  const isLoaded = computed(() => listed.value !== undefined);

  function opened(study: ListedStudy): OpenStudy {
    const points = combinations(study.variations).map((values, index): StudyPoint => {
      const run = runsById.value.get(study.runIds[index] ?? 0);
      const absence =
        index in study.runIds ? 'deleted' : study.state === 'running' ? 'waiting' : 'not-run';
      return { values, run, status: run?.state ?? absence, summary: run?.summary };
    });
    return { ...study, points };
  }

  const load = oneAtATime(async () => {
    if (!runs.isDisconnected) listed.value = await backend.studies.list.query();
  });
  // A study moves on only when one of its runs does.
  watch([() => runs.all, () => cases.all.length, () => cases.selected?.text], load, {
    immediate: true,
  });
  watch(
    () => cases.selected?.id,
    () => (draft.value = undefined),
  );

  function select(studyId?: number): void {
    project.view.studies.studyId = studyId;
    draft.value = undefined;
  }

  /** Begins a study of the case as it now stands, or says what is wrong with it. */
  async function add(caseId: number, request: StudyRequest): Promise<StudyFault | undefined> {
    await cases.save();
    const { studyId, fault } = await backend.studies.add.mutate({ caseId, ...request });
    if (fault) return fault;
    await load();
    select(studyId);
    return undefined;
  }

  const start = (studyId: number): Promise<void> =>
    backend.studies.start.mutate({ studyId }).then(load);
  const stop = (studyId: number): Promise<void> =>
    backend.studies.stop.mutate({ studyId }).then(load);

  async function remove(study: ListedStudy): Promise<void> {
    const studyId = study.id;
    const runIds = await backend.studies.remove.mutate({ studyId });
    await load();
    const undo = async (): Promise<void> => {
      await backend.studies.restore.mutate({ studyId, runIds });
      await load();
      select(studyId);
    };
    notices.notify({
      text: `Deleted the study “${studyTitle(study)}” with its runs.`,
      action: { label: 'Undo', act: undo },
    });
  }

  return { all, ofCase, selected, draft, isLoaded, select, add, start, stop, remove };
});
