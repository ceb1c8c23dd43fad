<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { joinRanges, type Range } from '../../solver/display/colouring.ts';
import LineChart from '../charts/LineChart.vue';
import type { Series } from '../charts/series.ts';
import { useSize } from '../layout/use-size.ts';
import { palette } from '../theme.ts';
import type { Panel } from './figure.ts';
import { profileOf, type Profile } from './profile.ts';
import type { Colours } from './use-colours.ts';
import type { Result } from './use-result.ts';

/** Of the range. */
const MARGIN = 0.06;

const { results, colours, labels, probe } = defineProps<{
  /** Of one field in one unit. */
  results: Result[];
  colours: Colours;
  /** For the key, where there are several. */
  labels?: string[];
  probe?: number[];
}>();
const emit = defineEmits<{ probe: [point: number[]] }>();
const frame = useTemplateRef('frame');
const size = useSize(frame);

const rangeOf = (values: Series['y']): Range =>
  values.reduce<Range>(
    ([low, high], value) =>
      value === null || !Number.isFinite(value)
        ? [low, high]
        : [Math.min(low, value), Math.max(high, value)],
    [Infinity, -Infinity],
  );

/** Its axis spans the run's range, so that it stays as the time moves. */
const profile = computed((): Profile | undefined => {
  const all = results.flatMap(({ shown }) => profileOf(shown.value) ?? []);
  const legend = colours.legendOf(results[0], 'fluid');
  if (all.length < results.length || !legend) return undefined;
  const series = all.map(({ series: [own] }, i) => ({ ...own, label: labels?.[i] ?? own.label }));
  const [low, high] = joinRanges([legend.range, ...series.map(({ y }) => rangeOf(y))]);
  const [{ title, x, y }] = all;
  return {
    title,
    series,
    x: { ...x, range: joinRanges(series.map((curve) => rangeOf(curve.x))) },
    y: { ...y, range: [low - MARGIN * (high - low), high + MARGIN * (high - low)] },
  };
});

const marker = computed((): Series | undefined => {
  const { field = '', answers } = results[0].shown.value ?? {};
  const value = answers?.probe?.values?.[field];
  if (!probe || value === undefined) return undefined;
  return { label: 'Probe', x: probe, y: [value], colour: palette.ink, isMarked: true };
});

function pick(curve: number, index: number): void {
  const x = profile.value?.series[curve]?.x[index];
  if (probe && x !== undefined) emit('probe', [Number(x.toPrecision(6))]);
}

const panel = (): Panel | undefined =>
  profile.value && { size: size.value, profile: profile.value };
defineExpose({ panel, isBusy: false });
</script>

<template>
  <div ref="frame" class="profile">
    <LineChart
      v-if="profile"
      v-bind="profile"
      :marker
      empty-text="The solution has no finite value."
      @pick="pick"
    />
  </div>
</template>

<style scoped>
.profile {
  position: absolute;
  inset: 0;
  display: grid;
  background: var(--panel);
}
</style>
