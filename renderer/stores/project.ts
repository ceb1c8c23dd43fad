import { defineStore } from 'pinia';
import { ref, watch, watchEffect } from 'vue';
import type { View } from '../../electron/backend/project/views.ts';
import { backend } from '../api/client.ts';
import { oneAtATime } from '../api/one-at-a-time.ts';

export const useProjectStore = defineStore('project', () => {
  const name = ref('');
  const notes = ref('');
  const folder = ref('');
  /** Whole once the project has been loaded. */
  const view = ref({} as View);

  async function load(): Promise<void> {
    const project = await backend.project.query();
    name.value = project.name;
    notes.value = project.notes;
    folder.value = project.folder;
    view.value = project.view;
    watchEffect(() => (document.title = `${name.value} – Cutwater`));
    const keepView = oneAtATime(() => backend.keepView.mutate(view.value));
    watch(view, keepView, { deep: true });
  }

  return { name, notes, folder, view, load };
});
