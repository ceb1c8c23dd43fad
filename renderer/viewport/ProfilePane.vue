<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { joinRanges, type Range } from '../../solver/display/colouring.ts';
import LineChart from '../charts/LineChart.vue';
import { useSize } from '../layout/use-size.ts';
import type { Panel } from './figure.ts';
import { profileOf } from './profile.ts';
import type { Colours } from './use-colours.ts';
import type { Result } from './use-result.ts';

/** Of the range. */
const MARGIN = 0.06;

const { result, colours } = defineProps<{ result: Result; colours: Colours }>();
const frame = useTemplateRef('frame');
const size = useSize(frame);

/** Its axis spans the run's range, so that it stays as the time moves. */
const profile = computed(() => {
  const [plain, legend] = [profileOf(result.shown.value), colours.legendOf(result, 'fluid')];
  if (!plain || !legend) return undefined;
  const values = plain.series[0].y.filter((value) => value !== null);
  const [low, high] = joinRanges([legend.range, [Math.min(...values), Math.max(...values)]]);
  const range: Range = [low - MARGIN * (high - low), high + MARGIN * (high - low)];
  return { ...plain, y: { ...plain.y, range } };
});

const panel = (): Panel | undefined =>
  profile.value && { size: size.value, profile: profile.value };
defineExpose({ panel, isBusy: false });
</script>

<template>
  <div ref="frame" class="profile">
    <LineChart v-if="profile" v-bind="profile" empty-text="The solution has no finite value." />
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
