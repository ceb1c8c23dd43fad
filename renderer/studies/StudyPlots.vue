<script setup lang="ts">
import { computed } from 'vue';
import { sweepPlots, type SweepCurve, type SweepPlot } from '../../solver/display/sweep-plots.ts';
import { pointText } from '../../solver/display/sweep.ts';
import LineChart from '../charts/LineChart.vue';
import type { Series } from '../charts/series.ts';
import { useRunStore } from '../stores/runs.ts';
import type { OpenStudy } from '../stores/studies.ts';

import { seriesColour } from '../theme.ts';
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
    x: own.state === 'running' && others.length === 0 ? plot.x : { ...plot.x, range: undefined },
    series: [plot, ...laid.map((each) => each[k])].flatMap(({ curves }, layer) =>
      curves.map((curve) => curveOf(curve, layer)),
    ),
  }));
});

const curves = computed(() => plots.value.at(0)?.series ?? []);
const hasRings = computed(() => curves.value.some(({ isHollow }) => isHollow?.includes(true)));

function open({ study, indices }: Curve, place: number): void {
  const { run } = study.points[indices[place]];
  if (run) runs.select(run.id);
}
</script>

<template>
  <ul v-if="curves.length > 1 || hasRings" class="key" aria-label="Curves">
    <template v-if="curves.length > 1"
      ><li v-for="({ label, isDashed }, index) in curves" :key="index" :title="label">
        <i :class="{ dashed: isDashed }" :style="{ color: seriesColour(index) }" /><span
          class="truncated"
          >{{ label }}</span
        >
      </li></template
    >
    <li v-if="hasRings" class="muted"><i class="ring" />Not converged</li>
  </ul>
  <div class="plots" :data-count="plots.length">
    <LineChart
      v-for="{ name, title, x, y, series } in plots"
      :key="name"
      hides-key
      :title
      :series
      :x
      :y
      :empty-text="
        shown[0].study.state === 'running'
          ? 'Waiting for the first point…'
          : 'No point has a result.'
      "
      @pick="(curve, place) => open(series[curve], place)"
    />
    <p v-if="plots.length === 0" class="muted">
      These runs have no forces to plot. Open one from the table to see its flow.
    </p>
  </div>
</template>

<style scoped>
.key {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: 2px 18px;
  max-height: 12%;
  padding: 5px 14px;
  overflow-y: auto;
  border-bottom: var(--rule);
  font-size: 12px;
}

.key li {
  display: flex;
  align-items: center;
  gap: 6px;
  max-width: 360px;
}

i {
  flex: none;
  width: 18px;
  border-top: 2px solid;
}

.dashed {
  border-top-style: dashed;
}

.ring {
  width: 9px;
  height: 9px;
  border: 1.5px solid;
  border-radius: 50%;
}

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
