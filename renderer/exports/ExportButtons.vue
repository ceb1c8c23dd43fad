<script setup lang="ts">
import type { Run } from '../../electron/backend/project/runs.ts';

defineProps<{ run: Run }>();
</script>

<template>
  <div />
</template>
