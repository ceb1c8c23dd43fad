<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { Doubt } from '../../solver/run/model-doubts.ts';
import type { OpenCase } from '../stores/cases.ts';
import { useEditStore } from '../stores/edits.ts';
import { useSetUpStore } from '../stores/set-up.ts';
import { sideEffects, withModel } from './gas-model.ts';

const LABELS = {
  'rans-sa': 'Switch to the turbulent model',
  'navier-stokes': 'Switch to the laminar model',
};

const { current, equations } = defineProps<{
  current: OpenCase;
  equations: NonNullable<Doubt['equations']>;
}>();
const [setUp, edits] = [useSetUpStore(), useEditStore()];

const effects = computed(() => sideEffects(setUp.sheet, equations));

/** The form of the flow shows the new model, and how far it can be trusted. */
function switchModel(): void {
  setUp.choose({ subject: 'flow', body: 0 });
  edits.change(current, withModel(setUp.sheet, current.draft, equations));
}
</script>

<template>
  <div class="model-switch">
    <NButton size="small" @click="switchModel">{{ LABELS[equations] }}</NButton>
    <p v-if="effects" class="muted">{{ effects }}</p>
  </div>
</template>

<style scoped>
.model-switch {
  display: grid;
  gap: 3px;
  margin-block: 4px;
}

p {
  font-size: 11.5px;
}
</style>
