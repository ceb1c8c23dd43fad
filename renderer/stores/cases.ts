import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { Example } from '../../electron/backend/examples.ts';
import type { View } from '../../electron/backend/project/views.ts';
import type { CheckedCase } from '../../electron/backend/server/case-calls.ts';
import type { BodyReport, MeshReport } from '../../solver/index.ts';
import { projectUrl } from '../api/address.ts';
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
  /** By case: those of its mesh when that was last previewed. */
  const boundaries = ref<Record<number, MeshReport['boundaries']>>({});
  /** By case: its bodies when they were last drawn. */
  const bodies = ref<Record<number, BodyReport[]>>({});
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
        navigator.sendBeacon(
          projectUrl('api/cases.save'),
          new Blob([input], { type: 'application/json' }),
        );
      }
    });
  }

  function show(added: CheckedCase, subject: View['setUp']['subject']): OpenCase {
    all.value.push(opened(added));
    Object.assign(project.view, { caseId: added.id, workspace: 'set-up' });
    Object.assign(project.view.setUp, { subject, body: 0 });
    return all.value[all.value.length - 1];
  }

  async function add(text: string, subject: View['setUp']['subject']): Promise<OpenCase> {
    return show(await backend.cases.add.mutate({ text }), subject);
  }

  async function addExample(name: string): Promise<void> {
    show(await backend.cases.addExample.mutate({ name }), 'mesh');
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

  return {
    all,
    examples,
    boundaries,
    bodies,
    selected,
    load,
    add,
    addExample,
    edit,
    save,
    remove,
  };
});
