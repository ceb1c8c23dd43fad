<script setup lang="ts">
import { NConfigProvider } from 'naive-ui';
import { onMounted, ref } from 'vue';
import CasePanel from './cases/CasePanel.vue';
import MeshDrop from './cases/MeshDrop.vue';
import StartPage from './cases/StartPage.vue';
import TitleBar from './layout/TitleBar.vue';
import HistoryCharts from './runs/HistoryCharts.vue';
import RunPanel from './runs/RunPanel.vue';
import { useCaseStore } from './stores/cases.ts';
import { useProjectStore } from './stores/project.ts';
import { useRunStore } from './stores/runs.ts';
import { componentTheme } from './theme.ts';
import ViewportPanel from './viewport/ViewportPanel.vue';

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
  <NConfigProvider :theme-overrides="componentTheme" class="app">
    <TitleBar />
    <main v-if="ready && cases.selected" class="workbench">
      <CasePanel :current="cases.selected" class="left" />
      <ViewportPanel />
      <HistoryCharts />
      <RunPanel :current="cases.selected" class="right" />
    </main>
    <StartPage v-else-if="ready" />
    <MeshDrop v-if="ready" />
  </NConfigProvider>
</template>

<style scoped>
.app {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100vh;
  min-width: 1040px;
  min-height: 580px;
}

.workbench {
  display: grid;
  grid-template-columns: clamp(300px, 23vw, 420px) minmax(0, 1fr) clamp(270px, 21vw, 360px);
  grid-template-rows: minmax(0, 1fr) clamp(170px, 27vh, 320px);
  background: var(--panel);
}

.left {
  grid-area: 1 / 1 / 3;
  border-right: var(--rule);
}

.right {
  grid-area: 1 / 3 / 3;
  border-left: var(--rule);
}
</style>
