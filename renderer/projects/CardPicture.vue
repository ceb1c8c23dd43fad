<script setup lang="ts">
import { Waves } from '@lucide/vue';

defineProps<{ source?: string }>();
</script>

<template>
  <span class="picture">
    <img v-if="source" :src="source" alt="" loading="lazy" draggable="false" />
    <Waves v-else :size="22" :stroke-width="1.5" />
  </span>
</template>

<style scoped>
.picture {
  position: relative;
  display: grid;
  place-items: center;
  flex: none;
  aspect-ratio: 8 / 5;
  overflow: hidden;
  background: var(--space);
}

img {
  position: absolute;
  width: 100%;
  height: 100%;
  object-fit: cover;
}

svg {
  color: var(--muted);
  opacity: 0.6;
}
</style>
