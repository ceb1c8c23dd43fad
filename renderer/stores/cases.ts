import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { Example } from '../../electron/backend/examples.ts';
import type { CheckedCase } from '../../electron/backend/server/case-calls.ts';
import type { MeshReport } from '../../solver/index.ts';
import { backend } from '../api/client.ts';
import { uploadMesh } from '../api/meshes.ts';
import { oneAtATime } from '../api/one-at-a-time.ts';
import { fetchPicture } from '../api/pictures.ts';
import { writeField } from '../cases/case-document.ts';
import { useProjectStore } from './project.ts';

/** `text`, `name` and `issues` are as the backend last saw them; `draft` is as typed. */
export interface OpenCase extends CheckedCase {
  draft: string;
}

const TYPING_PAUSE_MS = 300;
const MESH_CASE = 'name: Mesh\nmesh:\n  file:\nflow: { mach: 0.1, reynolds: 40 }\n';

const opened = (checked: CheckedCase): OpenCase => ({ ...checked, draft: checked.text });
const isUnsaved = ({ draft, text }: OpenCase): boolean => draft !== text;

export const useCaseStore = defineStore('cases', () => {
  const project = useProjectStore();
  const all = ref<OpenCase[]>([]);
  const examples = ref<Example[]>([]);
  /** By case: those of its mesh when that was last previewed. */
  const boundaries = ref<Record<number, MeshReport['boundaries']>>({});
  const isImporting = ref(false);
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

  function show(added: CheckedCase): void {
    all.value.push(opened(added));
    Object.assign(project.view, { caseId: added.id, subject: 'mesh' });
  }

  async function addExample(name: string): Promise<void> {
    show(await backend.cases.addExample.mutate({ name }));
  }

  /** Starts a case on a mesh file, with a wall round each hole in it. */
  async function addMesh(file: File): Promise<void> {
    isImporting.value = true;
    try {
      let text = writeField(MESH_CASE, ['name'], file.name.replace(/(?<=.)\.\w+$/, ''));
      text = writeField(text, ['mesh', 'file'], await uploadMesh(file));
      const { id: caseId } = await backend.cases.add.mutate({ text });
      // If the file is no mesh, the viewport will say why.
      const preview = await fetchPicture('mesh', caseId, { part: 'wall' }).catch(() => undefined);
      for (const { name, isInner } of preview?.report?.boundaries ?? [])
        if (isInner) text = writeField(text, ['domain', 'boundaries', name], 'adiabatic');
      show(await backend.cases.save.mutate({ caseId, text }));
    } finally {
      isImporting.value = false;
    }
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
    isImporting,
    selected,
    load,
    addExample,
    addMesh,
    edit,
    save,
    remove,
  };
});
