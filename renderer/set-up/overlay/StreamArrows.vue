<script setup lang="ts">
import { computed } from 'vue';
import { formatLength } from '../../../solver/display/format.ts';
import type { Box } from '../../../solver/numerics/space.ts';
import { centreOf, type Sight } from './frames.ts';

/** In pixels, as seen from the side. */
const [LENGTH, GAP, SPACING, HEAD] = [76, 26, 26, 8];

const { sight, direction, target, angles } = defineProps<{
  sight: Sight;
  direction: number[];
  /** What they point at. */
  target: Box;
  angles: { alpha?: number; beta?: number };
}>();

const arrows = computed(() => {
  const { pixel } = sight.camera;
  const along = target.min.map((_, k) => direction[k] ?? 0);
  const reach = Math.min(
    ...along.map((part, k) => (target.max[k] - target.min[k] || pixel) / 2 / Math.abs(part)),
  );
  const last = along.length - 1;
  const across = along.map((_, k) => (k === 0 ? -along[last] : k === last ? along[0] : 0));
  const at = (back: number, up: number): [number, number] =>
    sight.place(
      centreOf(target).map(
        (x, k) => x - (reach + back * pixel) * along[k] + up * pixel * across[k],
      ),
    );
  return [1, 0, -1].map((row) => {
    const [tail, tip] = [at(GAP + LENGTH, row * SPACING), at(GAP, row * SPACING)];
    const turn = Math.atan2(tip[1] - tail[1], tip[0] - tail[0]);
    const barbs = [0.42, -0.42].map((spread) => [
      tip[0] - HEAD * Math.cos(turn + spread),
      tip[1] - HEAD * Math.sin(turn + spread),
    ]);
    return { tail, tip, path: `M${tail}L${tip}M${barbs[0]}L${tip}L${barbs[1]}` };
  });
});

const label = computed(() => {
  const { alpha, beta } = angles;
  const ends = arrows.value.flatMap(({ tail, tip }) => [tail, tip]);
  const parts = [alpha && `α ${formatLength(alpha)}°`, beta && `β ${formatLength(beta)}°`];
  return {
    text: ['Stream', ...parts].filter(Boolean).join(' · '),
    x: Math.min(...ends.map(([x]) => x)),
    y: Math.min(...ends.map(([, y]) => y)) - 12,
  };
});
</script>

<template>
  <g class="stream">
    <path v-for="({ path }, row) in arrows" :key="row" :d="path" />
    <text :x="label.x" :y="label.y">{{ label.text }}</text>
  </g>
</template>

<style scoped>
.stream {
  color: var(--accent);
}

path {
  stroke-width: 1.75;
  stroke-linecap: round;
}
</style>
