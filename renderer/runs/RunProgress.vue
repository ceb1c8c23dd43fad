<script setup lang="ts">
import { computed } from 'vue';
import type { Progress } from '../../electron/backend/runs/queue.ts';
import { formatDuration } from '../../solver/display/format.ts';
import { phaseText, sizeText } from './run-states.ts';

const { progress } = defineProps<{ progress: Progress }>();

const percent = computed(() => Math.floor(100 * progress.fraction));
const isSolving = computed(() => progress.phase === 'solving' && !progress.stopping);
/** The guess is too rough for its seconds to mean anything beside minutes. */
const left = computed(() => formatDuration(progress.secondsLeft ?? 0).replace(/(min) \d+ s/, '$1'));
</script>

<template>
  <div class="progress" :title="sizeText(progress)">
    <p>
      <span>{{ phaseText(progress) }} {{ isSolving ? `${percent} %` : '' }}</span>
      <span v-if="isSolving && progress.secondsLeft" class="muted truncated"
        >{{ progress.mayEndEarly ? '≤' : '' }} {{ left }} left</span
      >
    </p>
    <div class="track" role="progressbar" aria-label="Progress" :aria-valuenow="percent">
      <div class="bar" :style="{ width: `${percent}%` }" />
    </div>
  </div>
</template>

<style scoped>
.progress {
  flex: 0 1 180px;
  width: 180px;
  min-width: 0;
  overflow: hidden;
}

p {
  display: flex;
  justify-content: space-between;
  gap: 8px;
  margin-bottom: 3px;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

.track {
  overflow: hidden;
  border-radius: 2px;
  background: var(--line);
}

.bar {
  height: 4px;
  background: var(--accent);
}

@media (width < 1160px) {
  p {
    display: none;
  }
}
</style>
