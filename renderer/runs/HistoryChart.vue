<script setup lang="ts">
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { computed, shallowRef, useTemplateRef, watch, watchEffect } from 'vue';
import { formatNumber } from '../../solver/display/format.ts';
import PanelSection from '../layout/PanelSection.vue';
import { useSize } from '../layout/use-size.ts';
import { chartOptions, type Curve } from './chart-options.ts';

const props = defineProps<{
  title: string;
  abscissa: number[];
  curves: Curve[];
  logarithmic?: boolean;
  emptyText: string;
  footnote?: string;
}>();

const frame = useTemplateRef('frame');
const size = useSize(frame);
const plot = shallowRef<uPlot>();
const hasData = computed(() => props.curves.some(({ values }) => values.some((v) => v !== null)));
const curveCount = computed(() => props.curves.length);

watch([frame, hasData, curveCount], ([element], _before, onCleanup) => {
  if (!element || !hasData.value) return;
  plot.value = new uPlot(chartOptions(props.curves, props.logarithmic), undefined, element);
  onCleanup(() => {
    plot.value?.destroy();
    plot.value = undefined;
  });
});
watchEffect(() => plot.value?.setSize(size.value), { flush: 'post' });
watchEffect(() => plot.value?.setData([props.abscissa, ...props.curves.map((c) => c.values)]), {
  flush: 'post',
});
</script>

<template>
  <PanelSection :title>
    <template v-if="hasData" #actions>
      <ul>
        <li v-for="curve in curves" :key="curve.label">
          <span :style="{ color: curve.colour }">{{ curve.label }}</span>
          {{ formatNumber(curve.values.at(-1)) }}
        </li>
      </ul>
    </template>
    <div ref="frame" class="frame">
      <p v-if="!hasData" class="muted">{{ emptyText }}</p>
    </div>
    <small v-if="hasData && footnote" class="muted truncated">{{ footnote }}</small>
  </PanelSection>
</template>

<style scoped>
ul {
  display: flex;
  gap: 12px;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

span {
  font-weight: 600;
}

.frame {
  flex: 1;
  min-height: 0;
  margin-bottom: 4px;
  overflow: hidden;
}

small {
  flex: none;
  margin: -6px 14px 5px;
  font-size: 11px;
  text-align: right;
}

p {
  display: grid;
  place-items: center;
  height: 80%;
}
</style>
