<script setup lang="ts">
import type { Run } from '../../electron/backend/project/runs.ts';
import RunName from './RunName.vue';

defineProps<{ runs: Run[]; corner: string }>();
</script>

<template>
  <thead>
    <tr>
      <th scope="col">{{ corner }}</th>
      <th v-for="(run, index) in runs" :key="run.id" scope="col"><RunName :run :index /></th>
    </tr>
  </thead>
</template>
