<script setup lang="ts">
import { computed } from 'vue';
import { formatTick } from '../../solver/display/format.ts';
import type { Scale } from '../../solver/display/colouring.ts';
import { multiplesWithin, roundStep } from '../../solver/display/ticks.ts';

const CHARACTERS_ACROSS = 31;

const { scale } = defineProps<{ scale: Scale; isInSi: boolean }>();

const ticks = computed(() => {
  const [low, high] = scale.range;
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
  <figure class="floating" :aria-label="`${scale.label} legend`">
    <figcaption>
      {{ isInSi && scale.unit ? `${scale.label}, ${scale.unit}` : scale.label }}
    </figcaption>
    <div :style="{ background: `linear-gradient(to right, ${scale.colours.join()})` }">
      <span v-for="{ text, left } in ticks" :key="left" :style="{ left }">{{ text }}</span>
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
  width: 220px;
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
