<script setup lang="ts">
import type { RunState } from '../../electron/backend/project/runs.ts';
import { runStates } from './run-states.ts';

defineProps<{ state: RunState }>();
</script>

<template>
  <span :data-tone="runStates[state].tone">{{ runStates[state].label }}</span>
</template>

<style scoped>
span {
  color: var(--tone);
  font-size: 12px;
  font-weight: 500;
  white-space: nowrap;
}
</style>
