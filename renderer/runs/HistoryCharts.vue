<script setup lang="ts">
import { computed } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import { formatNumber, formatReference } from '../../solver/display/format.ts';
import { timeUnit } from '../../solver/display/summary-facts.ts';
import LineChart from '../charts/LineChart.vue';
import type { Series } from '../charts/series.ts';
import { useHistoryStore } from '../stores/history.ts';
import ForceSpectrum from './ForceSpectrum.vue';
import { settledRange } from './settled-range.ts';

/** Lift joins the drag where it is large enough, relative to it, to be seen at all. */
const VISIBLE_LIFT = 0.02;
const FEW_ROWS = 20;

const { run } = defineProps<{ run: Run }>();
const history = useHistoryStore();

const isUnsteady = computed(() => run.conditions.mode === 'unsteady');
const x = computed(() => history.rows.map((row) => row.time ?? row.step));
const axis = computed(() => {
  const unit = timeUnit(run.conditions, history.reference?.length);
  if (isUnsteady.value) return { label: unit ? `Time (${unit})` : 'Time' };
  // Ticks between so few steps would stand for nothing.
  const isShort = x.value.length > 0 && x.value.every((step, i) => step === i && i < FEW_ROWS / 2);
  return { label: 'Step', categories: isShort ? x.value.map(String) : undefined };
});
const hasForces = computed(() =>
  history.rows.length > 0
    ? history.rows[0].cd !== null
    : Boolean(run.conditions.mach ?? run.conditions.speed),
);

const curve = (label: string, column: 'cd' | 'cl' | 'residual'): Series => ({
  label,
  x: x.value,
  y: history.rows.map((row) => row[column]),
  isMarked: history.rows.length <= FEW_ROWS,
});

const forces = computed((): Series[] => {
  const { rows } = history;
  const hasLift = rows
    .slice(rows.length / 2)
    .some(({ cd, cl }) => Math.abs(cl ?? 0) > VISIBLE_LIFT * Math.abs(cd ?? 0));
  return [curve('Cd', 'cd'), ...(hasLift ? [curve('Cl', 'cl')] : [])];
});
const residual = computed((): Series[] => [curve('Residual', 'residual')]);
const reference = computed(() => {
  const isInSi = run.conditions.speed !== undefined;
  return history.reference ? `Reference ${formatReference(history.reference, isInSi)}` : undefined;
});
const emptyText = computed(() =>
  run.state === 'running' ? 'Drawn as the case is solved.' : undefined,
);
</script>

<template>
  <div class="charts">
    <LineChart
      v-if="hasForces"
      title="Forces"
      :series="forces"
      :x="axis"
      :y="{ label: forces.length > 1 ? 'Coefficient' : 'Cd', range: settledRange(forces) }"
      :footnote="reference"
      :empty-text
    />
    <ForceSpectrum v-if="isUnsteady && hasForces" :run />
    <LineChart
      title="Residual"
      :series="residual"
      :x="axis"
      :y="{ label: 'Relative residual', isLogarithmic: true }"
      :footnote="`Last ${formatNumber(history.rows.at(-1)?.residual, 3)}`"
      :empty-text="history.rows.length > 0 ? 'The residual is zero.' : emptyText"
    />
  </div>
</template>

<style scoped>
.charts {
  display: grid;
  grid-template-rows: minmax(0, 1fr);
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  border-top: var(--rule);
}

.charts > :not(:first-child) {
  border-left: var(--rule);
}
</style>
