<script setup lang="ts">
import { RotateCcw, RotateCw } from '@lucide/vue';
import { computed } from 'vue';
import IconButton from '../layout/IconButton.vue';
import { isValidYaml } from '../set-up/case-document.ts';
import type { OpenCase } from '../stores/cases.ts';
import { useEditStore } from '../stores/edits.ts';
import { useSetUpStore } from '../stores/set-up.ts';
import { withBodiesTurned } from './turning.ts';

const { current, bodies } = defineProps<{ current: OpenCase; bodies: number[] }>();
const [setUp, edits] = [useSetUpStore(), useEditStore()];

const turns = computed(() =>
  setUp.sheet.dimension === 3
    ? ['Roll', 'Pitch', 'Yaw'].map((name, axis) => ({ name, axis }))
    : [{ name: 'Turn', axis: 2 }],
);

function turn(axis: number, degrees: number): void {
  const angles = [0, 0, 0].with(axis, degrees);
  edits.change(current, withBodiesTurned(setUp.sheet, bodies, angles, bodies.length === 1));
}
</script>

<template>
  <div class="turns">
    <div v-for="{ name, axis } in turns" :key="name">
      <span>{{ name }}</span>
      <IconButton
        v-for="degrees in [90, -90]"
        :key="degrees"
        :label="`${name} ${degrees > 0 ? '+' : '−'}90° about ${'xyz'[axis]}`"
        :icon="degrees > 0 ? RotateCcw : RotateCw"
        :disabled="!isValidYaml(current.draft)"
        @click="turn(axis, degrees)"
      />
    </div>
  </div>
</template>

<style scoped>
.turns {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 4px;
}

.turns div {
  display: flex;
  align-items: center;
  border-radius: 5px;
  background: var(--hover);
}

span {
  flex: 1;
  padding-left: 8px;
  font-size: 12px;
}

.turns button {
  width: 26px;
}

.turns button:hover:enabled {
  background: var(--selected);
}
</style>
