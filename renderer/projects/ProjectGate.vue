<script setup lang="ts">
import { onMounted, ref } from 'vue';
import FileDrop from '../cases/FileDrop.vue';
import FileNotices from '../cases/FileNotices.vue';
import TitleBar from '../layout/TitleBar.vue';
import WorkbenchPage from '../layout/WorkbenchPage.vue';
import { useCaseStore } from '../stores/cases.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';
import StartPage from './StartPage.vue';

const project = useProjectStore();
const cases = useCaseStore();
const runs = useRunStore();
const ready = ref(false);

onMounted(async () => {
  await Promise.all([project.load(), cases.load(), runs.follow()]);
  ready.value = true;
});
</script>

<template>
  <WorkbenchPage v-if="ready && cases.selected" :current="cases.selected" />
  <template v-else-if="ready">
    <TitleBar />
    <StartPage />
  </template>
  <FileDrop v-if="ready" />
  <FileNotices />
</template>
