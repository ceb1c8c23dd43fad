import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { Example } from '../../electron/backend/examples.ts';
import type { CheckedCase } from '../../electron/backend/server/case-calls.ts';
import { backend } from '../api/client.ts';
import { oneAtATime } from '../api/one-at-a-time.ts';
import { useProjectStore } from './project.ts';

/** `text`, `name` and `issues` are as the backend last saw them; `draft` is as typed. */
export interface OpenCase extends CheckedCase {
  draft: string;
}

const TYPING_PAUSE_MS = 300;

const opened = (checked: CheckedCase): OpenCase => ({ ...checked, draft: checked.text });
const isUnsaved = ({ draft, text }: OpenCase): boolean => draft !== text;

export const useCaseStore = defineStore('cases', () => {
  const project = useProjectStore();
  const all = ref<OpenCase[]>([]);
  const examples = ref<Example[]>([]);
  const selected = computed(
    () => all.value.find(({ id }) => id === project.view.caseId) ?? all.value.at(-1),
  );
  let pause: number | undefined;

  const save = oneAtATime(async () => {
    for (const item of all.value.filter(isUnsaved)) {
      Object.assign(item, await backend.cases.save.mutate({ caseId: item.id, text: item.draft }));
    }
  });

  async function load(): Promise<void> {
    examples.value = await backend.examples.query();
    all.value = (await backend.cases.list.query()).map(opened);
    // A beacon outlives the page, which an ordinary call would not.
    window.addEventListener('pagehide', () => {
      for (const { id, draft } of all.value.filter(isUnsaved)) {
        const input = JSON.stringify({ caseId: id, text: draft });
        navigator.sendBeacon('/api/cases.save', new Blob([input], { type: 'application/json' }));
      }
    });
  }

  async function add(text: string): Promise<void> {
    const added = await backend.cases.add.mutate({ text });
    all.value.push(opened(added));
    Object.assign(project.view, { caseId: added.id, subject: 'mesh' });
  }

  function edit(item: OpenCase, draft: string): void {
    item.draft = draft;
    clearTimeout(pause);
    pause = window.setTimeout(save, TYPING_PAUSE_MS);
  }

  async function remove(caseId: number): Promise<void> {
    await save();
    await backend.cases.remove.mutate({ caseId });
    all.value = all.value.filter(({ id }) => id !== caseId);
  }

  return { all, examples, selected, load, add, edit, save, remove };
});
