<script setup lang="ts">
import { airfoil, streamline } from './airfoil-flow.ts';

const body = airfoil();
const lines = Array.from({ length: 22 }, (_, index) => streamline(0.26 * (index - 8.5)));
</script>

<template>
  <svg viewBox="-4.4 -1.9 8.8 3.4" preserveAspectRatio="xMidYMid slice" aria-hidden="true">
    <path v-for="(d, index) in lines" :key="index" :d class="line" />
    <path :d="body" class="body" />
  </svg>
</template>

<style scoped>
svg {
  display: block;
  color: var(--accent);
}

.line {
  fill: none;
  stroke: currentColor;
  opacity: 0.4;
  vector-effect: non-scaling-stroke;
}

.body {
  fill: currentColor;
}
</style>
