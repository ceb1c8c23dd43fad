<script setup lang="ts">
import { Lock } from '@lucide/vue';
import { legendTicks } from '../../solver/display/ticks.ts';
import type { Legend } from './use-colours.ts';

defineProps<{ legend: Legend }>();
</script>

<template>
  <figure class="floating" :aria-label="`${legend.label} legend`">
    <figcaption>
      {{ legend.title }}
      <Lock v-if="legend.isLocked" :size="11" class="muted" role="img" aria-label="Locked range" />
    </figcaption>
    <div :style="{ background: `linear-gradient(to right, ${legend.colours.join()})` }">
      <span
        v-for="{ text, share } in legendTicks(legend.range)"
        :key="share"
        :style="{ left: `${100 * share}%` }"
        >{{ text }}</span
      >
    </div>
  </figure>
</template>

<style scoped>
figure {
  position: static;
  padding: 5px 20px 1px;
}

figcaption {
  margin-bottom: 3px;
  font-weight: 600;
}

div {
  position: relative;
  width: 200px;
  box-shadow: 0 0 0 1px var(--line);
  height: 9px;
  margin-bottom: 19px;
}

span {
  position: absolute;
  top: 100%;
  padding-top: 4px;
  background: linear-gradient(var(--muted) 0 0) top / 1px 3px no-repeat;
  font-size: 10.5px;
  white-space: nowrap;
  transform: translateX(-50%);
}
</style>
