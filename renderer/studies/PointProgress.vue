<script setup lang="ts">
import { computed } from 'vue';
import { useRunStore } from '../stores/runs.ts';

const runs = useRunStore();
const percent = computed(() => Math.floor(100 * (runs.progress?.fraction ?? 0)));
</script>

<template>
  <span
    >{{ runs.progress?.stopping ? 'Stopping' : 'Running' }}
    <progress max="100" :value="percent" aria-label="Progress of the point"
  /></span>
</template>

<style scoped>
progress {
  width: 70px;
  height: 4px;
  margin-left: 6px;
  overflow: hidden;
  border: 0;
  border-radius: 2px;
  background: var(--line);
  vertical-align: 2px;
  appearance: none;
}

progress::-webkit-progress-bar {
  background: none;
}

progress::-webkit-progress-value {
  background: var(--accent);
}

progress::-moz-progress-bar {
  background: var(--accent);
}
</style>
