<script setup lang="ts">
import ExportButtons from '../exports/ExportButtons.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useRunStore } from '../stores/runs.ts';
import ResultViewport from '../viewport/ResultViewport.vue';
import HistoryCharts from './HistoryCharts.vue';
import RunResults from './RunResults.vue';

const runs = useRunStore();
defineProps<{ current: OpenCase }>();
</script>

<template>
  <div v-if="runs.selected" class="results">
    <ResultViewport :run="runs.selected" /><HistoryCharts />
    <div class="side">
      <RunResults :run="runs.selected" :current /><ExportButtons :run="runs.selected" />
    </div>
  </div>
  <div v-else />
</template>

<style scoped>
.results {
  display: grid;
  grid-template: minmax(0, 1fr) clamp(170px, 26vh, 320px) / minmax(0, 1fr) clamp(
      280px,
      20vw,
      360px
    );
}

.side {
  display: grid;
  grid-area: 1 / 2 / 3;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  border-left: var(--rule);
}
</style>
