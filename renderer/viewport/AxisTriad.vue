<script setup lang="ts">
import { computed } from 'vue';
import { cameraAxes, type Camera } from '../../solver/display/camera.ts';

const ARM = 18;
const LABEL = 26;

const { camera } = defineProps<{ camera: Camera }>();

const arms = computed(() => {
  const { right, up } = cameraAxes(camera);
  return ['x', 'y', 'z'].map((name, k) => ({ name, x: right[k], y: -up[k] }));
});
</script>

<template>
  <svg class="floating" viewBox="-35 -35 70 70" role="img" aria-label="Directions of the axes">
    <g v-for="{ name, x, y } in arms" :key="name">
      <line :x2="ARM * x" :y2="ARM * y" />
      <text :x="LABEL * x" :y="LABEL * y">{{ name }}</text>
    </g>
  </svg>
</template>

<style scoped>
svg {
  bottom: 40px;
  left: 10px;
  width: 60px;
  border-radius: 50%;
  pointer-events: none;
}

line {
  stroke: var(--ink);
  stroke-width: 1.3;
  stroke-linecap: round;
}

text {
  fill: var(--ink);
  font-size: 12px;
  text-anchor: middle;
  dominant-baseline: central;
}
</style>
