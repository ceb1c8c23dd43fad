<script setup lang="ts">
import { Play, Square } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import ComputeMenu from '../cluster/ComputeMenu.vue';
import { useShortcuts } from '../layout/shortcuts.ts';
import type { OpenCase } from '../stores/cases.ts';
import { useRunStore } from '../stores/runs.ts';
import QueuePanel from './QueuePanel.vue';
import RunProgress from './RunProgress.vue';

const { current } = defineProps<{ current: OpenCase }>();
const runs = useRunStore();

const isInvalid = computed(() => current.issues.length > 0 && current.draft === current.text);
const hint = computed(() => {
  if (isInvalid.value) return 'Correct the errors of the case to run it';
  return `${runs.pending.length > 0 ? 'Add this case to the queue' : 'Run this case'} (Ctrl+Enter)`;
});
const stop = (): unknown => runs.progress && runs.stop(runs.progress.runId);

useShortcuts(
  { keys: 'Ctrl+Enter', label: 'Run the case', whileTyping: true, act: () => runs.start(current) },
  { keys: 'Ctrl+.', label: 'Stop the run', whileTyping: true, act: stop },
);
</script>

<template>
  <div class="controls" :class="{ busy: runs.progress }">
    <RunProgress v-if="runs.progress" :progress="runs.progress" />
    <QueuePanel v-if="runs.pending.length > 0" />
    <NButton
      v-if="runs.progress"
      size="small"
      aria-label="Stop"
      title="Stop, keeping the solution so far (Ctrl+.)"
      :disabled="runs.progress.stopping"
      @click="stop"
    >
      <template #icon><Square :size="11" fill="currentColor" /></template>
      <span class="word">Stop</span>
    </NButton>
    <NButton
      type="primary"
      size="small"
      class="run"
      aria-label="Run"
      :title="hint"
      :disabled="isInvalid"
      @click="runs.start(current)"
    >
      <template #icon><Play :size="13" fill="currentColor" /></template>
      <span class="word">Run</span>
    </NButton>
    <ComputeMenu :current />
  </div>
</template>

<style scoped>
.controls {
  display: flex;
  align-items: center;
  gap: 8px;
  min-width: 0;
}

.run {
  padding-inline: 12px 16px;
}

@media (width < 1280px) {
  .busy .word {
    display: none;
  }

  .busy .n-button {
    width: 30px;
    padding: 0;
  }

  .busy :deep(.n-button__icon) {
    margin: 0;
  }
}
</style>
