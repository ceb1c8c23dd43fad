<script setup lang="ts">
import { ref } from 'vue';
import { chooseFiles } from '../cases/choose-files.ts';
import FolderBrowser from '../projects/FolderBrowser.vue';
import FormDialog from '../projects/FormDialog.vue';
import { useJobStore } from '../stores/jobs.ts';

const jobs = useJobStore();
const folder = ref('');
/** For the next try only, which otherwise takes the folder. */
let zips: File[] = [];

async function act(): Promise<void> {
  const chosen = zips.splice(0);
  if (chosen.length === 0) return jobs.importResults(folder.value);
  for (const zip of chosen) {
    await jobs.importResults(zip).catch((error: Error) => {
      throw new Error(`${zip.name}: ${error.message}`);
    });
  }
}

function chooseZips(submit: () => unknown): void {
  chooseFiles((files) => {
    zips = files;
    if (files.length > 0) submit();
  });
}
</script>

<template>
  <FormDialog v-slot="{ submit }" title="Import results" verb="Import" :act :width="540">
    <p class="muted">
      Give the folder of a job, a run or a sweep, which is copied into the project. Or
      <button type="button" class="link" @click="chooseZips(submit)">choose a zip</button>.
    </p>
    <FolderBrowser v-model="folder" label="Folder of the results" />
  </FormDialog>
</template>
