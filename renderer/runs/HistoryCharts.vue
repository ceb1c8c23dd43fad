<script setup lang="ts">
import { computed } from 'vue';
import { formatReference } from '../../solver/display/format.ts';
import { useHistoryStore } from '../stores/history.ts';
import { useRunStore } from '../stores/runs.ts';
import { palette } from '../theme.ts';
import type { Curve } from './chart-options.ts';
import HistoryChart from './HistoryChart.vue';

/** Lift joins the drag where it is large enough, relative to it, to be seen at all. */
const VISIBLE_LIFT = 0.02;

const history = useHistoryStore();
const runs = useRunStore();

const footnote = computed(() => {
  const isInSi = runs.selected?.conditions.speed !== undefined;
  return history.reference ? `Reference ${formatReference(history.reference, isInSi)}` : undefined;
});

const against = computed(() => (typeof history.rows[0]?.time === 'number' ? 'time' : 'step'));
const abscissa = computed(() => history.rows.map((row) => row[against.value] ?? 0));

const forces = computed((): Curve[] => {
  const { rows } = history;
  const hasLift = rows
    .slice(rows.length / 2)
    .some(({ cd, cl }) => Math.abs(cl ?? 0) > VISIBLE_LIFT * Math.abs(cd ?? 0));
  const drag = { label: 'Cd', colour: palette.accent, values: rows.map((row) => row.cd) };
  const lift = { label: 'Cl', colour: palette.caution, values: rows.map((row) => row.cl) };
  return hasLift ? [drag, lift] : [drag];
});

const residual = computed((): Curve[] => [
  // A logarithmic axis has no place for zero.
  { label: '', colour: palette.accent, values: history.rows.map((row) => row.residual || null) },
]);
</script>

<template>
  <div class="charts">
    <HistoryChart
      :title="`Drag by ${against}`"
      :abscissa
      :curves="forces"
      :footnote
      :empty-text="abscissa.length > 0 ? 'This run has no forces.' : 'Drawn as the case runs.'"
    />
    <HistoryChart
      :title="`Residual by ${against}`"
      :abscissa
      :curves="residual"
      logarithmic
      :empty-text="abscissa.length > 0 ? 'The residual is zero.' : 'Drawn as the case runs.'"
    />
  </div>
</template>

<style scoped>
.charts {
  display: grid;
  grid-template: minmax(0, 1fr) / 1fr 1fr;
  border-top: var(--rule);
}

.charts > :last-child {
  border-left: var(--rule);
}
</style>
