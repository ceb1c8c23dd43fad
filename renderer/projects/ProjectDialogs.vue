<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { ref, watch } from 'vue';
import { library } from '../api/client.ts';
import { useLibraryStore } from '../stores/library.ts';
import DetailsDialog from './DetailsDialog.vue';
import FolderBrowser from './FolderBrowser.vue';
import FormDialog from './FormDialog.vue';
import NewProjectDialog from './NewProjectDialog.vue';
import { shell } from './shell.ts';

const projects = useLibraryStore();
const { dialog } = storeToRefs(projects);
const folder = ref('');
const close = (): void => void (dialog.value = undefined);

const open = async (): Promise<void> =>
  projects.go(await library.open.mutate({ folder: folder.value }));

// Electron has the system's own dialog.
watch(dialog, async (now) => {
  folder.value = '';
  if (!shell || now?.kind !== 'open') return;
  const chosen = await shell.chooseFolder();
  close();
  if (chosen) await projects.go(await library.open.mutate({ folder: chosen }));
});
</script>

<template>
  <NewProjectDialog v-if="dialog?.kind === 'new'" @close="close" />
  <FormDialog
    v-else-if="dialog?.kind === 'open' && !shell"
    v-slot="{ submit }"
    title="Open a project"
    verb="Open"
    :act="open"
    :width="500"
    @close="close"
  >
    <FolderBrowser v-model="folder" label="Project folder" @project="submit" />
  </FormDialog>
  <FormDialog
    v-else-if="dialog?.kind === 'erase'"
    title="Erase this project?"
    verb="Erase"
    is-final
    :act="projects.erase.bind(undefined, dialog.project)"
    @close="close"
  >
    <p>
      The cases, runs and copied files of “{{ dialog.project.name }}” are erased for good. Any other
      file in its folder stays.
    </p>
  </FormDialog>
  <DetailsDialog
    v-else-if="dialog?.kind === 'name' || dialog?.kind === 'notes'"
    title="Project details"
    :details="dialog.project"
    :first="dialog.kind"
    :keep="projects.describe.bind(undefined, dialog.project)"
    @close="close"
  />
</template>
