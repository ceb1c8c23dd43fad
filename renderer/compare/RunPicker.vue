<script setup lang="ts">
import type { OpenCase } from '../stores/cases.ts';

defineProps<{ current: OpenCase }>();
</script>

<template>
  <div />
</template>
