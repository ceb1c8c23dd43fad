<script setup lang="ts">
import { interpolateViridis } from 'd3-scale-chromatic';
import { computed, useTemplateRef, watchPostEffect } from 'vue';
import { formatLength } from '../../solver/display/format.ts';
import type { FormulaSample } from '../../solver/run/formula-samples.ts';

const { sample } = defineProps<{ sample: FormulaSample; label: string }>();
const canvas = useTemplateRef('canvas');

const shareOf = (value: number): number =>
  sample.max > sample.min ? (value - sample.min) / (sample.max - sample.min) : 0.5;

const curve = computed(() =>
  sample.rows[0]
    .flatMap((value, i) => (value === null ? [] : `${i},${(1 - shareOf(value)).toFixed(3)}`))
    .join(' '),
);
const range = computed(() =>
  Number.isFinite(sample.min)
    ? [...new Set([sample.min, sample.max].map(formatLength))].join(' to ')
    : 'No value',
);

watchPostEffect(() => {
  const pen = canvas.value?.getContext('2d');
  if (!pen) return;
  pen.reset();
  sample.rows.toReversed().forEach((row, j) =>
    row.forEach((value, i) => {
      pen.fillStyle = value === null ? 'transparent' : interpolateViridis(shareOf(value));
      pen.fillRect(i, j, 1, 1);
    }),
  );
});
</script>

<template>
  <figure :aria-label="`Preview of ${label.toLowerCase()}`">
    <canvas
      v-if="sample.axes.length > 1"
      ref="canvas"
      :width="sample.rows[0].length"
      :height="sample.rows.length"
    />
    <svg
      v-else-if="sample.axes.length > 0"
      :viewBox="`0 -0.15 ${sample.rows[0].length - 1} 1.3`"
      preserveAspectRatio="none"
    >
      <polyline :points="curve" />
    </svg>
    <figcaption class="muted">
      <b>{{ range }}</b>
      <template v-if="sample.axes.length > 0">
        over {{ sample.axes.map((axis) => 'xyz'[axis]).join(', ') }}
      </template>
    </figcaption>
  </figure>
</template>

<style scoped>
figure {
  display: flex;
  grid-column: 2;
  align-items: center;
  gap: 8px;
  font-size: 11.5px;
}

canvas,
svg {
  flex: none;
  width: 72px;
  height: 38px;
  border-radius: 4px;
  background: var(--hover);
}

polyline {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5;
  vector-effect: non-scaling-stroke;
}

b {
  display: block;
  color: var(--ink);
  font-weight: 400;
}
</style>
