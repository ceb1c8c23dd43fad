<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import type { FollowUp } from '../../electron/backend/runs/follow-ups.ts';
import { useRunStore } from '../stores/runs.ts';

defineProps<{ run: Run; remedies: FollowUp[] }>();
const runs = useRunStore();
</script>

<template>
  <div role="group" aria-label="What to try">
    <h3>What to try</h3>
    <button v-for="remedy in remedies" :key="remedy.label" @click="runs.followUp(run, remedy)">
      <span>
        <b>{{ remedy.label }}</b>
        <small class="muted">{{ remedy.hint }}</small>
      </span>
      <ChevronRight :size="15" class="muted" />
    </button>
  </div>
</template>

<style scoped>
div,
span {
  display: grid;
}

div {
  gap: 5px;
}

h3 {
  font-size: 12px;
  font-weight: 600;
}

button {
  display: grid;
  grid-template-columns: 1fr auto;
  align-items: center;
  gap: 6px;
  padding: 5px 6px 5px 10px;
  border: var(--rule);
  border-radius: 5px;
}

button:hover {
  background: var(--hover);
}

b {
  color: var(--accent);
  font-weight: 500;
}

small {
  font-size: 12px;
}
</style>
