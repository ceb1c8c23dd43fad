<script setup lang="ts">
import { FolderX } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { onMounted, ref } from 'vue';
import { projectKey } from '../api/address.ts';
import { library } from '../api/client.ts';
import FileDrop from '../cases/FileDrop.vue';
import JobDialogs from '../cluster/JobDialogs.vue';
import EmptyState from '../layout/EmptyState.vue';
import TitleBar from '../layout/TitleBar.vue';
import WorkbenchPage from '../layout/WorkbenchPage.vue';
import { useCaseStore } from '../stores/cases.ts';
import { useLibraryStore } from '../stores/library.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';
import ProjectDialogs from './ProjectDialogs.vue';
import { shell } from './shell.ts';
import StartPage from './StartPage.vue';

const project = useProjectStore();
const projects = useLibraryStore();
const cases = useCaseStore();
const runs = useRunStore();
const isReady = ref(!projectKey);
const refusal = ref<string>();

async function enter(key: string): Promise<void> {
  await library.enter.mutate({ key });
  await Promise.all([project.load(), cases.load(), runs.follow()]);
  isReady.value = true;
}

onMounted(async () => {
  if (projectKey) await enter(projectKey).catch((error: Error) => (refusal.value = error.message));
  await projects.takeOver();
});

shell?.onCommand((command) => {
  if (command === 'start-page') void projects.go();
  else if (command === 'new-project') projects.dialog = { kind: 'new' };
  else if (command === 'open-project') projects.dialog = { kind: 'open' };
  else if (projectKey) void projects.download({ key: projectKey });
});
</script>

<template>
  <WorkbenchPage v-if="isReady && cases.selected" :current="cases.selected" />
  <StartPage v-else-if="isReady" />
  <template v-else-if="refusal">
    <TitleBar />
    <main>
      <EmptyState :icon="FolderX" title="This project cannot be opened" :hint="refusal">
        <NButton type="primary" @click="projects.go()">Go to the start page</NButton>
      </EmptyState>
    </main>
  </template>
  <FileDrop v-if="isReady" />
  <ProjectDialogs />
  <JobDialogs />
</template>
