<script setup lang="ts">
import FlowSketch from './FlowSketch.vue';

defineProps<{ source?: string }>();
</script>

<template>
  <span class="picture">
    <img v-if="source" :src="source" alt="" loading="lazy" draggable="false" />
    <FlowSketch v-else class="sketch" />
  </span>
</template>

<style scoped>
.picture {
  position: relative;
  display: block;
  flex: none;
  aspect-ratio: 8 / 5;
  overflow: hidden;
  background: var(--space);
}

.picture > * {
  position: absolute;
  width: 100%;
  height: 100%;
  object-fit: cover;
}

.picture .sketch {
  color: var(--solid);
}
</style>
