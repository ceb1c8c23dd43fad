<script setup lang="ts">
import FieldLegend from './FieldLegend.vue';
import type { Legend } from './use-colours.ts';

defineProps<{ legends: Legend[] }>();
</script>

<template>
  <div class="legends">
    <FieldLegend v-for="legend in legends" :key="legend.title" :legend />
  </div>
</template>

<style scoped>
.legends {
  position: absolute;
  right: 10px;
  bottom: 10px;
  display: flex;
  flex-wrap: wrap;
  justify-content: end;
  gap: 6px;
  max-width: calc(100% - 180px);
  pointer-events: none;
}
</style>
