<script setup lang="ts">
import { computed } from 'vue';
import { fieldLook, inOfferedOrder } from '../../solver/display/fields.ts';
import { formatNumber } from '../../solver/display/format.ts';
import FactList from '../layout/FactList.vue';
import NumbersInput from './NumbersInput.vue';
import type { Result } from './use-result.ts';

/** These differ from their stream's only in their later digits. */
const STATES = ['pressure', 'density', 'temperature', 'scalar'];

const { result } = defineProps<{ result: Result }>();
const point = defineModel<number[]>({ required: true });

const reading = computed(() => result.shown.value?.answers.probe);
const facts = computed(() => {
  const values = reading.value?.values ?? {};
  return inOfferedOrder(Object.keys(values)).map((name) => {
    const { label, unit = '' } = fieldLook(name);
    const number = formatNumber(values[name], STATES.includes(name) ? 6 : 4);
    return { label, value: result.shown.value?.stream.speed ? `${number} ${unit}`.trim() : number };
  });
});
</script>

<template>
  <section aria-label="Probe">
    <NumbersInput v-model="point" label="Point" :count="result.about.value?.dimension" />
    <FactList v-if="reading?.values" :facts />
    <p v-else-if="reading" role="status">This point lies in a body, or outside the domain.</p>
    <p v-if="point.length === 1" class="muted">Or click on the curve.</p>
    <p v-else class="muted">Click in the picture, or press Enter there for its middle.</p>
  </section>
</template>

<style scoped>
section {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
}
</style>
