import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { View } from '../../electron/backend/project/views.ts';
import type { CheckedCase } from '../../electron/backend/server/case-calls.ts';
import { projectUrl } from '../api/address.ts';
import { backend } from '../api/client.ts';
import { oneAtATime } from '../api/one-at-a-time.ts';
import { readField, writeField } from '../set-up/case-document.ts';
import { useNoticeStore } from './notices.ts';
import { useProjectStore } from './project.ts';

/** `text`, `name` and `issues` are as the backend last saw them; `draft` is as typed. */
export interface OpenCase extends CheckedCase {
  draft: string;
}

export type Subject = View['setUp']['subject'];
export type Details = Pick<CheckedCase, 'name' | 'notes'>;

const TYPING_PAUSE_MS = 300;

const BLANK = 'bodies:\n  - circle: { radius: 0.5 }\nflow: { mach: 0.2, reynolds: 40 }\n';
const TUBE = `initial:
  density: 'x < 0.5 ? 1 : 0.125'
  velocity: [0]
  pressure: 'x < 0.5 ? 1 : 0.1'
domain: { min: [0], max: [1], boundaries: { xmin: slip, xmax: slip } }
solve: { mode: unsteady, endTime: 0.2 }
`;

const opened = (checked: CheckedCase): OpenCase => ({ ...checked, draft: checked.text });
const isUnsaved = ({ draft, text }: OpenCase): boolean => draft !== text;

/** A text that cannot be parsed stays as it is. */
const named = (text: string, name: string): string =>
  readField(text, ['name']) === null ? text : writeField(text, ['name'], name);

export const useCaseStore = defineStore('cases', () => {
  const project = useProjectStore();
  const notices = useNoticeStore();
  const all = ref<OpenCase[]>([]);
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

  function insert(item: CheckedCase): void {
    all.value = [...all.value, opened(item)].sort((a, b) => a.id - b.id);
    project.view.caseId = item.id;
  }

  /** Lists a case that the backend has added, and opens its set-up. */
  function show(added: CheckedCase, subject: Subject = 'bodies'): void {
    insert(added);
    project.view.workspace = 'set-up';
    Object.assign(project.view.setUp, { subject, body: 0 });
  }

  /** Selects a case, which the backend may have added by itself. */
  async function reveal(caseId: number): Promise<void> {
    const found = (await backend.cases.list.query()).find(({ id }) => id === caseId);
    if (found && !all.value.some(({ id }) => id === caseId)) insert(found);
    project.view.caseId = caseId;
  }

  function unusedName(wanted: string): string {
    let name = wanted;
    for (let n = 2; all.value.some((item) => item.name === name); n++) name = `${wanted} ${n}`;
    return name;
  }

  async function addBlank(): Promise<void> {
    show(await backend.cases.add.mutate({ text: `name: ${unusedName('New case')}\n${BLANK}` }));
  }

  async function addTube(): Promise<void> {
    show(await backend.cases.add.mutate({ text: `name: ${unusedName('New tube')}\n${TUBE}` }));
  }

  async function addExample(name: string): Promise<void> {
    show(await backend.cases.addExample.mutate({ name }));
  }

  /** Without its runs. */
  async function duplicate(item: OpenCase): Promise<void> {
    const name = unusedName(`${item.name} copy`);
    show(
      await backend.cases.add.mutate({ text: named(item.draft, name), name, notes: item.notes }),
    );
  }

  async function describe(item: OpenCase, details: Details): Promise<void> {
    const isRenamed = details.name !== item.name;
    await save();
    const { name, notes } = await backend.cases.describe.mutate({ caseId: item.id, ...details });
    Object.assign(item, { name, notes });
    if (isRenamed) edit(item, named(item.draft, details.name));
    await save();
  }

  function edit(item: OpenCase, draft: string): void {
    item.draft = draft;
    clearTimeout(pause);
    pause = window.setTimeout(save, TYPING_PAUSE_MS);
  }

  async function remove(caseId: number): Promise<void> {
    await save();
    await backend.cases.remove.mutate({ caseId });
    const index = all.value.findIndex(({ id }) => id === caseId);
    if (index < 0) return;
    const wasSelected = selected.value?.id === caseId;
    const [{ name }] = all.value.splice(index, 1);
    if (wasSelected) project.view.caseId = all.value[index]?.id;
    const act = async (): Promise<void> => insert(await backend.cases.restore.mutate({ caseId }));
    notices.notify({ text: `Deleted the case “${name}”.`, action: { label: 'Undo', act } });
  }

  return {
    all,
    selected,
    load,
    show,
    reveal,
    addBlank,
    addTube,
    addExample,
    duplicate,
    describe,
    edit,
    save,
    remove,
  };
});
