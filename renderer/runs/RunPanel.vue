<script setup lang="ts">
import type { OpenCase } from '../stores/cases.ts';
import { useRunStore } from '../stores/runs.ts';
import RunControls from './RunControls.vue';
import RunList from './RunList.vue';
import RunResults from './RunResults.vue';

defineProps<{ current: OpenCase }>();
const runs = useRunStore();
</script>

<template>
  <div class="runs">
    <RunControls :current />
    <RunList class="ruled" />
    <RunResults v-if="runs.selected" :run="runs.selected" :current class="ruled" />
  </div>
</template>

<style scoped>
.runs {
  display: grid;
  grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
}

.ruled {
  border-top: var(--rule);
}
</style>
