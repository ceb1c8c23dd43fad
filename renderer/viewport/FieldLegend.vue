<script setup lang="ts">
import { computed } from 'vue';
import { formatTick } from '../format.ts';
import type { Colouring } from './colouring.ts';
import { multiplesWithin, roundStep } from './ticks.ts';

const CHARACTERS_ACROSS = 31;

const { colouring } = defineProps<{ label: string; unit?: string; colouring: Colouring }>();

const ticks = computed(() => {
  const [low, high] = colouring.range;
  const fine = roundStep((high - low) / 2.4);
  const isCrowded = formatTick(high, fine).length * ((high - low) / fine) > CHARACTERS_ACROSS;
  const step = isCrowded ? roundStep(2.6 * fine) : fine;
  return multiplesWithin(low, high, step).map((value) => ({
    text: formatTick(value, step),
    left: `${(100 * (value - low)) / (high - low)}%`,
  }));
});
</script>

<template>
  <figure class="floating" :aria-label="`${label} legend`">
    <figcaption>{{ unit ? `${label}, ${unit}` : label }}</figcaption>
    <div :style="{ background: `linear-gradient(to right, ${colouring.colours.join()})` }">
      <span v-for="{ text, left } in ticks" :key="left" :style="{ left }">{{ text }}</span>
    </div>
  </figure>
</template>

<style scoped>
figure {
  right: 10px;
  bottom: 10px;
  display: flex;
  flex-wrap: wrap;
  gap: 2px 20px;
  max-width: calc(100% - 190px);
  padding: 9px 24px 4px 12px;
}

figcaption {
  margin-top: 2px;
  font-weight: 600;
}

div {
  position: relative;
  flex: 1 1 200px;
  width: 250px;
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
