<script setup lang="ts">
import { computed } from 'vue';
import { formatLength } from '../../../solver/display/format.ts';
import type { Box } from '../../../solver/numerics/space.ts';
import type { StreamFacts } from '../../../solver/run/stream-facts.ts';
import { centreOf, type Sight } from './frames.ts';

/** In pixels, as seen from the side. */
const [LENGTH, GAP, SPACING, HEAD] = [76, 26, 26, 8];
/** Three of them are drawn: the first that lie between the floor and the roof. */
const ROWS = [0, 1, -1, 2, -2, 3, -3];

const { stream, bounds, domain, sight, isWhole } = defineProps<{
  stream: StreamFacts;
  bounds?: Box;
  domain: Box;
  sight: Sight;
  isWhole: boolean;
}>();

const arrows = computed(() => {
  const { pixel } = sight.camera;
  const middle = centreOf(domain);
  const room = ((bounds?.min[0] ?? -Infinity) - domain.min[0]) / pixel;
  const target =
    bounds && room > (isWhole ? GAP + LENGTH : 0) ? bounds : { min: middle, max: middle };
  const along = middle.map((_, k) => stream.direction[k] ?? 0);
  const halves = target.min.map((low, k) => (target.max[k] - low || pixel) / 2);
  // Seen at a slant, a broad body would otherwise lie behind them.
  const breadth = halves.length === 3 ? 0.7 * halves[1] : 0;
  const reach = Math.min(...along.map((part, k) => halves[k] / Math.abs(part))) + breadth;
  const up = along.length - 1;
  const across = along.map((_, k) => (k === 0 ? -along[up] : k === up ? along[0] : 0));
  const at = (back: number, row: number): number[] =>
    centreOf(target).map(
      (x, k) => x - (reach + back * pixel) * along[k] + row * SPACING * pixel * across[k],
    );
  const isClear = (row: number): boolean =>
    Math.abs(at(GAP, row)[up] - middle[up]) < domain.max[up] - middle[up] - HEAD * pixel;
  const rows = ROWS.some(isClear) ? ROWS.filter(isClear).slice(0, 3) : [0];
  return rows.map((row) => {
    const [tail, tip] = [GAP + LENGTH, GAP].map((back) => sight.place(at(back, row)));
    const turn = Math.atan2(tip[1] - tail[1], tip[0] - tail[0]);
    const barbs = [0.42, -0.42].map((spread) => [
      tip[0] - HEAD * Math.cos(turn + spread),
      tip[1] - HEAD * Math.sin(turn + spread),
    ]);
    return { tail, tip, path: `M${tail}L${tip}M${barbs[0]}L${tip}L${barbs[1]}` };
  });
});

const label = computed(() => {
  const { alpha, beta } = stream;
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
