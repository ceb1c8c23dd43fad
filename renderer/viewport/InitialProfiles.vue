<script setup lang="ts">
import { computed } from 'vue';
import type { Survey } from '../../electron/backend/set-up/surveyor.ts';
import { fieldLook, fieldTitle, lengthUnit } from '../../solver/display/fields.ts';
import LineChart from '../charts/LineChart.vue';

const { survey } = defineProps<{ survey: Survey }>();

const charts = computed(() => {
  const stream = survey.settings.flow ?? {};
  return survey.profiles.map(({ field, x, y }) => {
    const look = fieldLook(field);
    const label = fieldTitle(look, stream);
    return {
      title: `Initial ${look.label.toLowerCase()}`,
      series: [{ label, x, y }],
      x: { label: ['x', lengthUnit(stream)].filter(Boolean).join(', ') },
      y: { label: label === look.label ? '' : label },
    };
  });
});
</script>

<template>
  <div class="profiles">
    <LineChart
      v-for="chart in charts"
      :key="chart.title"
      v-bind="chart"
      empty-text="This formula has no value in the domain."
    />
  </div>
</template>

<style scoped>
.profiles {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  min-height: 0;
  border-top: var(--rule);
  background: var(--panel);
}
</style>
