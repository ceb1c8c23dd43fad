<script setup lang="ts">
import { computed } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import { backend } from '../api/client.ts';
import { fetchLoads } from '../api/pictures.ts';
import LineChart from '../charts/LineChart.vue';
import SegmentedControl from '../layout/SegmentedControl.vue';
import { useProjectStore } from '../stores/project.ts';
import { historyCharts, wallCharts } from './overlays.ts';
import RunName from './RunName.vue';
import { useRunData } from './use-run-data.ts';

const { runs } = defineProps<{ runs: Run[] }>();
const project = useProjectStore();

const hasWalls = ({ summary }: Run): boolean =>
  Boolean(summary && !summary.failure && summary.mesh.wettedArea > 0);
const loads = useRunData(
  () => runs,
  async (run) => (hasWalls(run) ? fetchLoads(run.id) : undefined),
);
const histories = useRunData(
  () => runs,
  ({ id }) => backend.runs.history.query({ runId: id }),
);

const kind = computed({
  get: () => (runs.some(hasWalls) ? project.view.studies.plots : 'residual'),
  set: (value) => (project.view.studies.plots = value),
});
const answers = computed(() => (kind.value === 'walls' ? loads.value : histories.value));
const charts = computed(() =>
  kind.value === 'walls'
    ? wallCharts(runs, loads.value?.map(({ data }) => data) ?? [])
    : historyCharts(runs, histories.value?.map(({ data }) => data) ?? [], kind.value),
);
const emptyText = computed(() => {
  if (!answers.value) return 'Reading the results…';
  return answers.value.find(({ error }) => error)?.error ?? 'These runs have none.';
});
const options = computed(() => [
  { value: 'walls' as const, label: 'Walls', disabled: !runs.some(hasWalls) },
  { value: 'forces' as const, label: 'Forces', disabled: !runs.some(hasWalls) },
  { value: 'residual' as const, label: 'Residual' },
]);
</script>

<template>
  <section aria-label="Overlaid plots" :aria-busy="!answers">
    <div class="toolbar">
      <SegmentedControl v-model="kind" label="Plots" :options />
      <span class="remark muted truncated" :title="charts.remark">{{ charts.remark }}</span>
      <RunName v-for="(run, index) in runs" :key="run.id" :run :index />
    </div>
    <div class="charts">
      <LineChart
        v-for="chart in charts.charts"
        :key="chart.title"
        hides-key
        v-bind="chart"
        :empty-text
      />
    </div>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  min-width: 0;
}

.toolbar {
  flex-wrap: nowrap;
  min-height: 0;
  padding-block: 6px 0;
  border: 0;
  font-size: 12px;
}

.remark {
  flex: 1;
}

.charts {
  display: grid;
  flex: 1 1 0;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  min-height: 0;
}
</style>
