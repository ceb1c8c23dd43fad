import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import { useCaseStore } from './cases.ts';
import { useProjectStore } from './project.ts';
import { useRunStore } from './runs.ts';

export const MOST_COMPARED = 4;

const isSameList = (a: readonly Run[], b: readonly Run[]): boolean =>
  a.length === b.length && a.every((run, i) => run === b[i]);

/** The runs that are shown side by side. The others are measured against the first. */
export const useComparisonStore = defineStore('comparison', () => {
  const project = useProjectStore();
  const cases = useCaseStore();
  const runs = useRunStore();

  const caseNames = computed(() => new Map(cases.all.map(({ id, name }) => [id, name])));
  /** Those with a result, newest first. */
  const candidates = computed(() =>
    runs.all.filter((run) => run.summary && caseNames.value.has(run.caseId)),
  );

  /** The run last looked at and the newest other, of its own case if there is one. The older comes first. */
  function usualChoice(): Run[] {
    const rank = (run: Run): number =>
      Number(run === runs.selected) + Number(run.caseId === cases.selected?.id);
    return candidates.value
      .toSorted((a, b) => rank(b) - rank(a))
      .slice(0, 2)
      .sort((a, b) => a.id - b.id);
  }

  const chosen = computed((before?: Run[]): Run[] => {
    const ids = project.view.studies.compared;
    const found = ids?.flatMap((id) => candidates.value.find((run) => run.id === id) ?? []) ?? [];
    const now = found.length > 0 || ids?.length === 0 ? found : usualChoice();
    // What befalls other runs must not redraw these.
    return before && isSameList(before, now) ? before : now;
  });

  const others = (id: number): number[] =>
    chosen.value.flatMap((run) => (run.id === id ? [] : run.id));

  /** One more than there is room for takes the place of the last. */
  function toggle(id: number): void {
    const rest = others(id);
    const wasChosen = rest.length < chosen.value.length;
    project.view.studies.compared = wasChosen ? rest : [...rest.slice(0, MOST_COMPARED - 1), id];
  }

  function makeFirst(id: number): void {
    project.view.studies.compared = [id, ...others(id)];
  }

  /** Shows the first and last of these runs, and as many from between them as fit. */
  function showSpread(ids: readonly number[]): void {
    const length = Math.min(ids.length, MOST_COMPARED);
    const place = (i: number): number => Math.round((i * (ids.length - 1)) / (length - 1));
    project.view.studies.compared = Array.from({ length }, (_, i) => ids[place(i)]);
    project.view.workspace = 'compare';
  }

  return { caseNames, candidates, chosen, toggle, makeFirst, showSpread };
});
