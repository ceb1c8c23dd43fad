<script setup lang="ts">
import { computed } from 'vue';
import type { Progress } from '../../electron/backend/runs/queue.ts';
import { formatBytes, formatCount, formatDuration } from '../../solver/display/format.ts';

const { progress } = defineProps<{ progress: Progress }>();

const phases: Record<Progress['phase'], string> = {
  starting: 'Starting',
  meshing: 'Meshing',
  compiling: 'Compiling kernels',
  solving: 'Solving',
  writing: 'Writing results',
};

const percent = computed(() => Math.floor(100 * progress.fraction));
const isSolving = computed(() => progress.phase === 'solving' && !progress.stopping);
</script>

<template>
  <div>
    <div class="track" role="progressbar" aria-label="Progress" :aria-valuenow="percent">
      <div class="bar" :style="{ width: `${percent}%` }" />
    </div>
    <p>
      <span>
        {{ progress.stopping ? 'Stopping' : phases[progress.phase] }}
        <template v-if="isSolving">{{ percent }} %</template>
      </span>
      <span v-if="isSolving && progress.secondsLeft" class="muted">
        about {{ formatDuration(progress.secondsLeft) }} left
      </span>
    </p>
    <small v-if="progress.size" class="muted">
      {{ formatCount(progress.size.elements) }} elements, about
      {{ formatBytes(progress.size.memoryBytes) }} of memory
    </small>
  </div>
</template>

<style scoped>
.track {
  overflow: hidden;
  border-radius: 3px;
  background: var(--line);
}

.bar {
  height: 5px;
  background: var(--accent);
}

p {
  display: flex;
  justify-content: space-between;
  margin-top: 5px;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}
</style>
