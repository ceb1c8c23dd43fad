<script setup lang="ts">
import type { Run } from '../../electron/backend/project/runs.ts';
import { seriesColour } from '../theme.ts';

defineProps<{ run: Run; index: number }>();
</script>

<template>
  <b><i :style="{ background: seriesColour(index) }" />Run {{ run.id }}</b>
</template>

<style scoped>
b {
  color: var(--ink);
  font-weight: 500;
  white-space: nowrap;
}

i {
  display: inline-block;
  width: 9px;
  height: 9px;
  margin-right: 6px;
  border-radius: 50%;
}
</style>
