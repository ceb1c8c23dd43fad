<script setup lang="ts">
import { Play, Square } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { OpenCase } from '../stores/cases.ts';
import { useRunStore } from '../stores/runs.ts';
import RunProgress from './RunProgress.vue';

const { current } = defineProps<{ current: OpenCase }>();
const runs = useRunStore();

const isInvalid = computed(() => current.issues.length > 0 && current.draft === current.text);
const progress = computed(() =>
  runs.progress?.runId === runs.running?.id ? runs.progress : undefined,
);
</script>

<template>
  <div class="controls">
    <NButton type="primary" :disabled="isInvalid" @click="runs.start(current)">
      <template #icon><Play :size="14" fill="currentColor" /></template>
      {{ runs.running ? 'Queue run' : 'Run' }}
    </NButton>
    <NButton
      :disabled="!progress || progress.stopping"
      @click="progress && runs.stop(progress.runId)"
    >
      <template #icon><Square :size="12" fill="currentColor" /></template>
      Stop
    </NButton>
    <RunProgress v-if="progress" :progress class="wide" />
    <small v-else-if="isInvalid" class="wide muted">Correct the case file to run it.</small>
  </div>
</template>

<style scoped>
.controls {
  display: flex;
  align-items: center;
  gap: 8px;
}

.wide {
  grid-column: span 2;
}
</style>
