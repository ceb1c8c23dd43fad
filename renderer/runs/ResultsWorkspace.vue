<script setup lang="ts">
import { Waves } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import ExportButtons from '../exports/ExportButtons.vue';
import EmptyState from '../layout/EmptyState.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useHistoryStore } from '../stores/history.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';
import ResultViewport from '../viewport/ResultViewport.vue';
import HistoryCharts from './HistoryCharts.vue';
import RunResults from './RunResults.vue';
import RunStandIn from './RunStandIn.vue';

defineProps<{ current: OpenCase }>();
const runs = useRunStore();
const history = useHistoryStore();
const project = useProjectStore();

/** Starting WebGL is slow, so the list and the figures are painted first. */
const isPainted = ref(false);
requestAnimationFrame(() => setTimeout(() => (isPainted.value = true)));

const run = computed(() => runs.selected);
const hasField = computed(() =>
  run.value?.state === 'running'
    ? runs.progress?.liveStep !== undefined
    : run.value?.summary !== undefined,
);
/** Their room is kept while the history is fetched. One row makes no curve. */
const hasCharts = computed(
  () =>
    run.value?.state === 'running' ||
    (history.rows.length > 0 ? history.rows.length > 1 : run.value?.summary !== undefined),
);
</script>

<template>
  <div v-if="run" class="results">
    <div class="middle">
      <RunStandIn v-if="!hasField" :run />
      <ResultViewport v-else-if="isPainted" :run />
      <div v-else />
      <HistoryCharts v-if="hasCharts" :run />
    </div>
    <div class="side">
      <RunResults :run :current />
      <ExportButtons v-if="run.summary" :run />
    </div>
  </div>
  <EmptyState
    v-else-if="current.issues.length > 0"
    :icon="Waves"
    title="No results yet"
    hint="The case has errors. Correct them, and it can be run."
  >
    <NButton @click="project.view.workspace = 'set-up'">Go to the set-up</NButton>
  </EmptyState>
  <EmptyState
    v-else
    :icon="Waves"
    title="No results yet"
    hint="The forces, the residual and the flow are drawn here as the case is solved."
  >
    <NButton type="primary" @click="runs.start(current)">Run this case</NButton>
  </EmptyState>
</template>

<style scoped>
.results {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(280px, 19vw, 360px);
}

.middle,
.side {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
}

.middle {
  grid-auto-rows: clamp(190px, 27vh, 320px);
}

.side {
  border-left: var(--rule);
}
</style>
