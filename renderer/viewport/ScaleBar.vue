<script setup lang="ts">
import { computed } from 'vue';
import { formatTick } from '../../solver/display/format.ts';
import { roundStep } from '../../solver/display/ticks.ts';

const WIDEST = 110;

const { pixel } = defineProps<{ pixel: number }>();
const length = computed(() => roundStep(WIDEST * pixel));
</script>

<template>
  <div class="floating" role="img" aria-label="Length scale">
    <i :style="{ width: `${length / pixel}px` }" />
    {{ formatTick(length, length) }}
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
