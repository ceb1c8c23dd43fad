<script setup lang="ts">
import type { RunState } from '../../electron/backend/project/runs.ts';
import { runStates } from './run-states.ts';

defineProps<{ state: RunState }>();
</script>

<template>
  <span class="state-word" :data-tone="runStates[state].tone">{{ runStates[state].label }}</span>
</template>
