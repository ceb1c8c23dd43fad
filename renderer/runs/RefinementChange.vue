<script setup lang="ts">
import { computed } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import { formatCount, formatNumber } from '../../solver/display/format.ts';
import FactList from '../layout/FactList.vue';
import { useRunStore } from '../stores/runs.ts';
import { coarserRun } from './lineage.ts';

/** Of the drag: a share of less lift than this would say nothing. */
const LEAST_LIFT = 0.01;

const { run } = defineProps<{ run: Run }>();
const runs = useRunStore();

const coarser = computed(() => coarserRun(run, runs.ofCase));
const signed = (value: number): string => (value > 0 ? '+' : '') + formatNumber(value, 2);
const change = (now: number, before: number): string =>
  `${signed(now - before)} (${signed(100 * (now / before - 1) * Math.sign(before))} %)`;

const facts = computed(() => {
  const [now, before] = [run.summary?.forces, coarser.value?.summary?.forces];
  if (!now || !before) return [];
  const hasLift = Math.abs(before.cl) > LEAST_LIFT * Math.abs(before.cd);
  return [
    { label: 'Change in Cd', value: change(now.cd, before.cd) },
    ...(hasLift ? [{ label: 'Change in Cl', value: change(now.cl, before.cl) }] : []),
  ];
});
</script>

<template>
  <div v-if="coarser?.summary" class="change">
    <p class="muted">
      Finer than
      <button class="link" @click="runs.select(coarser.id)">run {{ coarser.id }}</button>
      ({{ formatCount(coarser.summary.unknowns) }} unknowns)
    </p>
    <FactList :facts />
  </div>
</template>

<style scoped>
.change {
  padding: 6px 10px;
  border-radius: 5px;
  background: var(--ground);
  font-size: 12px;
}
</style>
