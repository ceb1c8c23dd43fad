<script setup lang="ts">
import { Download } from '@lucide/vue';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { computed, shallowRef, useTemplateRef, watch, watchPostEffect } from 'vue';
import { formatLength, formatNumber } from '../../solver/display/format.ts';
import { saveFile } from '../api/save-file.ts';
import IconButton from '../layout/IconButton.vue';
import { useSize } from '../layout/use-size.ts';
import { isDark, seriesColour } from '../theme.ts';
import { chartOptions, isDrawn, NO_DATA } from './chart-options.ts';
import { chartTable } from './chart-table.ts';
import type { ChartAxis, Series } from './series.ts';

/** Pixels from the pointer within which a point is read out. */
const REACH = 40;

const props = defineProps<{
  title: string;
  series: readonly Series[];
  x: ChartAxis;
  y: ChartAxis;
  /** Drawn over the curves, and no part of the key or the table. */
  marker?: Series;
  emptyText?: string;
  footnote?: string;
  /** Where one key serves several charts. */
  hidesKey?: boolean;
}>();
const emit = defineEmits<{ pick: [series: number, index: number] }>();

const frame = useTemplateRef('frame');
const size = useSize(frame);
const plot = shallowRef<uPlot>();
const pointed = shallowRef<{ curve: number; index: number; left: number; top: number }>();

const curves = computed(() =>
  props.series.map((curve, index) => ({ ...curve, colour: curve.colour ?? seriesColour(index) })),
);
const hasData = computed(() =>
  props.series.some(({ y }) => y.some((value) => isDrawn(value, props.y))),
);
const keyed = computed(() =>
  curves.value.filter(
    ({ label }, i, all) =>
      !props.hidesKey &&
      label &&
      all.length > 1 &&
      all.findIndex((other) => other.label === label) === i,
  ),
);
/** All that uPlot cannot change in a plot that it has made. */
const design = computed(() =>
  JSON.stringify([isDark.value, [props.x, props.y].map((axis) => ({ ...axis, range: undefined }))]),
);

watch([frame, hasData, design], ([element], _before, onCleanup) => {
  if (!element || !hasData.value) return;
  const options = chartOptions(
    () => (props.marker ? [...curves.value, props.marker] : curves.value),
    () => props.x,
    () => props.y,
  );
  plot.value = new uPlot({ ...options, ...size.value }, NO_DATA, element);
  onCleanup(() => {
    plot.value?.destroy();
    plot.value = undefined;
  });
});
watchPostEffect(() => plot.value?.setSize(size.value));
watch(
  [curves, () => props.marker, () => props.x.range, () => props.y.range],
  () => {
    pointed.value = undefined;
    plot.value?.setData(NO_DATA);
  },
  { flush: 'post' },
);

function point({ offsetX, offsetY }: PointerEvent): void {
  const drawn = plot.value;
  let [nearest, least] = [undefined as typeof pointed.value, REACH];
  props.series.forEach(({ x, y }, curve) =>
    y.forEach((value, index) => {
      if (!drawn || !isDrawn(value, props.y)) return;
      const left = drawn.valToPos(x[index], 'x', true) / devicePixelRatio;
      const top = drawn.valToPos(value, 'y', true) / devicePixelRatio;
      const gap = Math.hypot(left - offsetX, top - offsetY);
      if (gap < least) [nearest, least] = [{ curve, index, left, top }, gap];
    }),
  );
  pointed.value = nearest;
}

const reading = computed(() => {
  const curve = pointed.value && curves.value.at(pointed.value.curve);
  if (!pointed.value || !curve) return undefined;
  const { index, left, top } = pointed.value;
  return {
    style: { left: `${left}px`, top: `${top}px`, color: curve.colour },
    side: { leftward: left > size.value.width / 2, downward: top < size.value.height / 2 },
    ordinate: `${curve.label || props.y.label} ${formatNumber(curve.y[index], 5)}`,
    abscissa: `${props.x.label} ${props.x.categories?.[curve.x[index]] ?? formatLength(curve.x[index])}`,
    note: curve.notes?.[index],
  };
});
</script>

<template>
  <section :aria-label="title">
    <header>
      <slot name="heading"
        ><h2 class="truncated">{{ title }}</h2></slot
      >
      <ul v-if="hasData">
        <li v-for="{ label, colour, isDashed } in keyed" :key="label" :title="label">
          <i :class="{ dashed: isDashed }" :style="{ color: colour }" /><span class="truncated">{{
            label
          }}</span>
        </li>
      </ul>
      <slot name="actions" />
      <IconButton
        v-if="hasData"
        :label="`Save ${title} as CSV`"
        :icon="Download"
        @click="saveFile(`${title}.csv`, chartTable(series, x, y))"
      />
    </header>
    <div
      class="stage"
      @pointermove="point"
      @pointerleave="pointed = undefined"
      @click="pointed && emit('pick', pointed.curve, pointed.index)"
    >
      <div ref="frame" class="frame" />
      <p v-if="!hasData" class="muted">{{ emptyText }}</p>
      <div v-else-if="reading" class="reading" :style="reading.style">
        <p class="floating" :class="reading.side">
          <b>{{ reading.ordinate }}</b><span class="muted">{{ reading.abscissa }}</span
          ><span class="muted">{{ reading.note }}</span>
        </p>
      </div>
    </div>
    <small v-if="hasData && footnote" class="muted truncated" :title="footnote">{{
      footnote
    }}</small>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

header {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  height: 34px;
  padding: 0 6px 0 14px;
}

h2 {
  flex: 0 0.1 auto;
  font-size: 12px;
  font-weight: 600;
}

ul {
  display: flex;
  flex: 1 1 auto;
  justify-content: end;
  gap: 10px;
  min-width: 0;
  font-size: 12px;
}

li {
  display: flex;
  align-items: center;
  gap: 5px;
  min-width: 0;
}

i {
  flex: none;
  width: 14px;
  border-top: 2px solid;
}

.dashed {
  border-top-style: dotted;
}

.stage {
  position: relative;
  flex: 1 1 0;
  overflow: hidden;
}

.stage > * {
  position: absolute;
  pointer-events: none;
}

.frame,
.stage > p {
  inset: 0;
}

.stage > p {
  display: grid;
  place-items: center;
  padding: 0 20px 20px;
  text-align: center;
}

.reading {
  width: 9px;
  height: 9px;
  margin: -4.5px;
  border: 2px solid;
  border-radius: 50%;
  background: var(--panel);
}

.reading p {
  bottom: 8px;
  left: 10px;
  display: grid;
  padding: 3px 8px;
  color: var(--ink);
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

.reading .leftward {
  right: 10px;
  left: auto;
}

.reading .downward {
  top: 8px;
  bottom: auto;
}

b {
  font-weight: 600;
}

small {
  flex: none;
  margin: -2px 14px 4px;
  font-size: 11px;
  text-align: right;
}
</style>
