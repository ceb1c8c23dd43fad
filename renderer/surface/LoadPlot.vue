<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { Summary, SurfacePlot } from '../../solver/index.ts';
import { useSize } from '../layout/use-size.ts';
import { seriesColour } from '../theme.ts';
import { fieldLook } from '../../solver/display/fields.ts';
import { axisOf, rangeOf } from './plot-axis.ts';

const [LEFT, RIGHT, TOP, BELOW] = [70, 20, 34, 38];
/** Of the height: the most that the drawing of the walls takes. */
const MOST_DRAWING = 0.2;
/** Of a flux: the least that its axis spans, so that a developed flow's reads as the constant it is. */
const LEAST_SPAN = 0.01;

const { plot, quantity, summary } = defineProps<{
  plot: SurfacePlot;
  quantity: string;
  summary?: Summary;
}>();
const size = useSize(useTemplateRef('frame'));

const label = computed(() => {
  const { label, unit, ratio } = fieldLook(quantity);
  const suffix = summary?.flow?.speed ? unit : summary?.flow && ratio;
  return suffix ? `${label}, ${suffix}` : label;
});

const layout = computed(() => {
  const { width, height } = size.value;
  const [xs, ys] = [0, 1].map((k) => plot.curves.flatMap(({ points }) => points.map((p) => p[k])));
  const across = axisOf(xs, LEFT, width - RIGHT, 48);
  // The walls are drawn below the plot: to scale, unless they are too tall for that.
  const [low, high] = rangeOf(ys);
  const trueHeight = across.place(high) - across.place(low);
  const drawn = Math.min(trueHeight, MOST_DRAWING * height);
  const wallAt = (y: number): number => height - 10 - (drawn * (y - low)) / (high - low || 1);
  const bottom = height - 10 - drawn - BELOW;
  const values = plot.curves.flatMap((curve) => curve.values[quantity]);
  if (!['cp', 'pressure', 'scalar'].includes(quantity))
    values.push(...[-0.5, 0.5].map((end) => values[0] * (1 + end * LEAST_SPAN)));
  const up = quantity === 'cp' ? axisOf(values, TOP, bottom, 22) : axisOf(values, bottom, TOP, 22);
  const lines = plot.curves.map(({ body, side, points, values }) => ({
    stroke: seriesColour(body),
    side,
    load: points.map(([x], i) => `${across.place(x)},${up.place(values[quantity][i])}`).join(' '),
    wall: points.map(([x, y]) => `${across.place(x)},${wallAt(y)}`).join(' '),
  }));
  return { across, up, bottom, right: width - RIGHT, lines, isFlattened: drawn < trueHeight };
});
const bodies = computed(() => [...new Set(plot.curves.map(({ body }) => body))]);
const sides = computed(() =>
  plot.axes[1] === 'y' && plot.section ? { upper: '+y side', lower: '−y side' } : undefined,
);
</script>

<template>
  <figure ref="frame" :aria-label="`${fieldLook(quantity).label} plot`">
    <svg v-if="size.width > 0" v-bind="size">
      <g v-for="{ at, text } in layout.across.ticks" :key="at" :class="{ zero: text === '0' }">
        <line :x1="at" :x2="at" :y1="TOP" :y2="layout.bottom" />
        <text :x="at" :y="layout.bottom + 15" text-anchor="middle">{{ text }}</text>
      </g>
      <g v-for="{ at, text } in layout.up.ticks" :key="at" :class="{ zero: text === '0' }">
        <line :x1="LEFT" :x2="layout.right" :y1="at" :y2="at" />
        <text :x="LEFT - 7" :y="at + 4" text-anchor="end">{{ text }}</text>
      </g>
      <path :d="`M${LEFT} ${TOP}H${layout.right}V${layout.bottom}H${LEFT}Z`" />
      <g class="titles" text-anchor="middle">
        <text :x="(LEFT + layout.right) / 2" :y="layout.bottom + 29">{{ plot.axes[0] }}</text>
        <text transform="rotate(-90)" :x="-(TOP + layout.bottom) / 2" y="18">{{ label }}</text>
      </g>
      <text v-if="layout.isFlattened" x="8" :y="size.height - 10">not to scale</text>
      <g v-for="({ stroke, side, load, wall }, i) in layout.lines" :key="i" :stroke :class="side">
        <polyline :points="load" />
        <polyline :points="wall" class="wall" />
      </g>
    </svg>
    <figcaption :style="{ left: `${LEFT}px`, right: `${RIGHT}px` }">
      <b
        v-for="body in bodies"
        :key="body"
        class="truncated"
        :style="{ color: seriesColour(body) }"
      >
        {{ plot.bodyNames[body] ?? `body ${body + 1}` }}
      </b>
      <span class="muted"><i />{{ sides?.upper ?? 'upper side' }}</span>
      <span v-if="plot.axes[1] !== 'r'" class="muted">
        <i class="lower" />{{ sides?.lower ?? 'lower side' }}
      </span>
    </figcaption>
  </figure>
</template>

<style scoped>
figure {
  position: absolute;
  inset: 0;
  background: var(--panel);
}

text {
  fill: var(--muted);
  font-size: 11px;
}

.titles text {
  fill: var(--ink);
  font-size: 12px;
}

line {
  stroke: var(--grid);
}

path,
.zero line {
  fill: none;
  stroke: var(--solid);
}

polyline {
  fill: none;
  stroke-width: 1.7;
  stroke-linejoin: round;
}

.wall {
  stroke-width: 1.1;
}

g.lower {
  stroke-dasharray: 6 3;
}

figcaption {
  position: absolute;
  top: 9px;
  display: flex;
  gap: 14px;
  font-size: 12px;
  white-space: nowrap;
}

b {
  font-weight: 600;
}

span:first-of-type {
  margin-left: auto;
}

i {
  display: inline-block;
  width: 22px;
  margin: 0 6px 3px 0;
  border-top: 2px solid;
}

i.lower {
  border-top-style: dashed;
}
</style>
