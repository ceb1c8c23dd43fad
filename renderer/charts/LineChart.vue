<script setup lang="ts">
import type { ChartAxis, Series } from './series.ts';

defineProps<{
  title: string;
  series: readonly Series[];
  x: ChartAxis;
  y: ChartAxis;
  emptyText?: string;
  footnote?: string;
}>();
defineEmits<{ pick: [series: number, index: number] }>();
</script>

<template>
  <section :aria-label="title"><slot name="heading" /><slot name="actions" /></section>
</template>
