<script setup lang="ts">
import { computed } from 'vue';
import { sweepPlots, type SweepCurve, type SweepPlot } from '../../solver/display/sweep-plots.ts';
import { pointText } from '../../solver/display/sweep.ts';
import LineChart from '../charts/LineChart.vue';
import type { Series } from '../charts/series.ts';
import { useRunStore } from '../stores/runs.ts';
import type { OpenStudy } from '../stores/studies.ts';

import { pointLook } from './point-states.ts';

/** The first says what is plotted. Any other is laid over it. */
const { shown } = defineProps<{ shown: { study: OpenStudy; name: string }[] }>();

const runs = useRunStore();

type Curve = Series & { study: OpenStudy; indices: number[] };

function curveOf({ label, points }: SweepCurve, layer: number): Curve {
  const { study, name } = shown[layer];
  const noteOf = ({ index, isSound }: SweepCurve['points'][number]): string => {
    const { values, status } = study.points[index];
    return pointText(study.variations, values) + (isSound ? '' : ` · ${pointLook(status).label}`);
  };
  return {
    label: [shown.length > 1 && name, label].filter(Boolean).join(' · '),
    x: points.map(({ x }) => x),
    y: points.map(({ y }) => y),
    isMarked: true,
    isDashed: layer > 0,
    isHollow: points.map(({ isSound }) => !isSound),
    notes: points.map(noteOf),
    study,
    indices: points.map(({ index }) => index),
  };
}

const plots = computed(() => {
  const [own, ...others] = shown.map(({ study }) => study);
  const laid = others.map((other) => sweepPlots(other, own));
  return sweepPlots(own).map((plot, k): SweepPlot & { series: Curve[] } => ({
    ...plot,
    x: others.length > 0 ? { ...plot.x, range: undefined } : plot.x,
    series: [plot, ...laid.map((each) => each[k])].flatMap(({ curves }, layer) =>
      curves.map((curve) => curveOf(curve, layer)),
    ),
  }));
});

function open({ study, indices }: Curve, place: number): void {
  const { run } = study.points[indices[place]];
  if (run) runs.select(run.id);
}
</script>

<template>
  <div class="plots" :data-count="plots.length">
    <LineChart
      v-for="{ name, title, x, y, series } in plots"
      :key="name"
      :title
      :series
      :x
      :y
      :empty-text="
        shown[0].study.state === 'running'
          ? 'Waiting for the first point…'
          : 'No point has a result.'
      "
      :footnote="
        series.some(({ isHollow }) => isHollow?.includes(true))
          ? 'A ring marks a point that has not converged.'
          : undefined
      "
      @pick="(curve, place) => open(series[curve], place)"
    />
    <p v-if="plots.length === 0" class="muted">
      These runs have no forces to plot. Open one from the table to see its flow.
    </p>
  </div>
</template>

<style scoped>
.plots {
  display: grid;
  flex: 1 1 0;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 1px;
  min-height: 0;
  background: var(--line);
}

.plots > * {
  background: var(--panel);
}

.plots:is([data-count='3'], [data-count='4'], [data-count='5']) {
  grid-template-rows: repeat(2, minmax(0, 1fr));
}

.plots:is([data-count='3'], [data-count='5']) > :first-child {
  grid-row: span 2;
}

p {
  display: grid;
  place-items: center;
}
</style>
