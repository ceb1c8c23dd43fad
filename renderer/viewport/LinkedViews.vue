<script setup lang="ts">
import type { Run } from '../../electron/backend/project/runs.ts';

defineProps<{ runs: Run[] }>();
</script>

<template>
  <div />
</template>
