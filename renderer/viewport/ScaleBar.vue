<script setup lang="ts">
import { computed } from 'vue';
import { scaleBar } from '../../solver/display/ticks.ts';

const { pixel, unit } = defineProps<{ pixel: number; unit?: string }>();
const bar = computed(() => scaleBar(pixel, unit));
</script>

<template>
  <div class="floating" role="img" aria-label="Length scale">
    <i :style="{ width: `${bar.pixels}px` }" />
    {{ bar.text }}
  </div>
</template>

<style scoped>
div {
  bottom: 10px;
  left: 10px;
  display: flex;
  align-items: center;
  gap: 7px;
  padding: 3px 9px;
}

i {
  height: 6px;
  border: 1px solid var(--ink);
  border-top: 0;
}
</style>
