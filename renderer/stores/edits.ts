import { defineStore } from 'pinia';
import { reactive, watch } from 'vue';
import type { SetUpNode } from '../set-up/nodes.ts';
import { useCaseStore, type OpenCase } from './cases.ts';
import { useProjectStore } from './project.ts';

interface Step {
  text: string;
  /** Where the change was made. */
  node: SetUpNode;
}

type Direction = 'undo' | 'redo';

const MOST_STEPS = 200;

/** Each case's steps back and forth. It watches the drafts, so that no way of editing escapes it. */
export const useEditStore = defineStore('edits', () => {
  const project = useProjectStore();
  const cases = useCaseStore();
  const histories = reactive(new Map<number, Record<Direction, Step[]>>());
  /** Edits with the same burst, one after another, are one step. */
  let [burst, lastBurst]: (object | undefined)[] = [];
  let isRetracing = false;

  function record(caseId: number, before: string): void {
    const { subject, body } = project.view.setUp;
    const undo = histories.get(caseId)?.undo ?? [];
    const step = burst && burst === lastBurst ? [] : [{ text: before, node: { subject, body } }];
    histories.set(caseId, { undo: [...undo, ...step].slice(-MOST_STEPS), redo: [] });
  }

  watch(
    () => new Map(cases.all.map(({ id, draft }) => [id, draft])),
    (drafts, earlier) => {
      for (const [id, draft] of drafts) {
        const before = earlier.get(id) ?? draft;
        if (before === draft) continue;
        if (!isRetracing) record(id, before);
        lastBurst = burst;
      }
      for (const id of histories.keys()) if (!drafts.has(id)) histories.delete(id);
    },
    { flush: 'sync' },
  );

  /** `within` is any object that stands for a run of keystrokes. */
  function change(item: OpenCase, text: string, within?: object): void {
    burst = within;
    cases.edit(item, text);
    burst = undefined;
  }

  const can = (direction: Direction, { id }: OpenCase): boolean =>
    Boolean(histories.get(id)?.[direction].length);

  /** Shows the node of the change, which would otherwise happen out of sight. */
  function retrace(direction: Direction, item: OpenCase): void {
    const history = histories.get(item.id);
    const step = history?.[direction].pop();
    if (!history || !step) return;
    history[direction === 'undo' ? 'redo' : 'undo'].push({ text: item.draft, node: step.node });
    isRetracing = true;
    cases.edit(item, step.text);
    isRetracing = false;
    project.view.workspace = 'set-up';
    Object.assign(project.view.setUp, step.node);
  }

  return { change, can, retrace };
});
