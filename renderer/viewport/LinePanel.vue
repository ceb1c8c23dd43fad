<script setup lang="ts">
import { computed } from 'vue';
import LineChart from '../charts/LineChart.vue';
import NumbersInput from './NumbersInput.vue';
import { profileOf } from './profile.ts';
import type { Line } from './result-views.ts';
import { isSame } from './use-picture.ts';
import type { Result } from './use-result.ts';

const { result } = defineProps<{ result: Result }>();
const line = defineModel<Line>({ required: true });

const profile = computed(() => profileOf(result.shown.value));
</script>

<template>
  <section aria-label="Line plot">
    <div class="ends">
      <NumbersInput
        v-for="(label, end) in ['From', 'To']"
        :key="label"
        :label
        :count="result.about.value?.dimension"
        :model-value="line[end]"
        :check="(point) => (isSame(point, line[1 - end]) ? 'The two ends must differ.' : undefined)"
        @update:model-value="line = line.with(end, $event) as Line"
      />
      <p class="muted">Or drag in the picture.</p>
    </div>
    <LineChart
      v-if="profile"
      v-bind="profile"
      empty-text="This line lies in a body, or outside the domain."
    />
  </section>
</template>

<style scoped>
section[aria-label='Line plot'] {
  display: grid;
  flex: 0 0 clamp(160px, 34%, 280px);
  grid-template: minmax(0, 1fr) / 170px minmax(0, 1fr);
  min-height: 0;
  border-top: var(--rule);
}

.ends {
  display: grid;
  align-content: start;
  gap: 6px;
  padding: 8px 12px;
  overflow-y: auto;
  border-right: var(--rule);
  font-size: 12px;
}
</style>
