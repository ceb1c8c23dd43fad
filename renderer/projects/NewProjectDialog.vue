<script setup lang="ts">
import { ref } from 'vue';
import { library } from '../api/client.ts';
import { useLibraryStore } from '../stores/library.ts';
import FolderBrowser from './FolderBrowser.vue';
import FormDialog from './FormDialog.vue';
import { shell } from './shell.ts';

const projects = useLibraryStore();
const name = ref('');
/** Empty for the usual place. */
const parent = ref('');
const isBrowsing = ref(false);

async function chooseParent(): Promise<void> {
  if (shell) parent.value = (await shell.chooseFolder()) ?? parent.value;
  else isBrowsing.value = true;
}

const act = async (): Promise<void> =>
  projects.go(await library.create.mutate({ name: name.value, parent: parent.value }));

if (!projects.listing) void projects.refresh();
</script>

<template>
  <FormDialog title="New project" verb="Create" :act :width="500">
    <label>Name<input v-model="name" required autofocus /></label>
    <p class="muted">
      It gets a folder of its own in{{
        isBrowsing ? ':' : ` ${parent || projects.listing?.home || '…'}.`
      }}
      <button v-if="!isBrowsing" type="button" class="link" @click="chooseParent">Change</button>
    </p>
    <FolderBrowser v-if="isBrowsing" v-model="parent" label="Location" />
  </FormDialog>
</template>
