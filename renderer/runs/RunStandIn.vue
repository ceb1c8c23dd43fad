<script setup lang="ts">
import { CircleAlert, CirclePause, Clock, LoaderCircle } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import EmptyState from '../layout/EmptyState.vue';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';
import { phaseText, runStates, sizeText } from './run-states.ts';

const { run } = defineProps<{ run: Run }>();
const runs = useRunStore();
const project = useProjectStore();

/** What stands where the picture will be, or would have been. */
const look = computed(() => {
  const { progress } = runs;
  if (run.state === 'running' && progress)
    return { icon: LoaderCircle, title: `${phaseText(progress)}…`, hint: sizeText(progress) };
  const { label, remark } = runStates[run.state];
  if (run.state === 'failed')
    return {
      icon: CircleAlert,
      title: 'This run failed',
      hint: 'It left no flow to draw. The reason is at the right.',
    };
  return { icon: run.state === 'queued' ? Clock : CirclePause, title: label, hint: remark };
});
</script>

<template>
  <EmptyState v-bind="look" :class="{ busy: run.state === 'running' }">
    <NButton v-if="run.state === 'queued'" @click="runs.stop(run.id)">Cancel</NButton>
    <NButton v-else-if="run.state === 'failed'" @click="project.view.workspace = 'set-up'"
      >Go to the set-up</NButton
    >
  </EmptyState>
</template>

<style scoped>
.empty {
  background: var(--ground);
}

@media (prefers-reduced-motion: no-preference) {
  .busy :deep(svg) {
    animation: turn 1.6s steps(16) infinite;
  }
}

@keyframes turn {
  to {
    rotate: 1turn;
  }
}
</style>
