<script setup lang="ts">
import { Download } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import type { AxisPlane, SurfacePlot } from '../../solver/index.ts';
import { oneAtATime } from '../api/one-at-a-time.ts';
import { fetchLoads } from '../api/pictures.ts';
import { saveFile } from '../api/save-file.ts';
import { formatConditions } from '../../solver/display/format.ts';
import { useProjectStore } from '../stores/project.ts';
import { fieldLook } from '../../solver/display/fields.ts';
import PlanePicker from '../viewport/PlanePicker.vue';
import { isSame } from '../viewport/use-picture.ts';
import ViewportFrame from '../viewport/ViewportFrame.vue';
import LoadPlot from './LoadPlot.vue';

const { run } = defineProps<{ run: Run }>();
const project = useProjectStore();

const plane = ref<AxisPlane>();
const usual = ref<AxisPlane>();
const shown = shallowRef<{ plane?: AxisPlane; plot?: SurfacePlot; error?: string }>();
const isCurrent = computed(() => shown.value && isSame(shown.value.plane, plane.value));

const catchUp = oneAtATime(async () => {
  if (isCurrent.value) return;
  const wanted = plane.value;
  shown.value = await fetchLoads(run.id, wanted).then(
    (plot) => ({ plane: wanted, plot }),
    ({ message }: Error) => ({ plane: wanted, error: message }),
  );
  usual.value ??= shown.value.plot?.section?.plane;
});
watch(plane, catchUp, { immediate: true });

const plot = computed(() => shown.value?.plot);
const quantity = computed(() => {
  const quantities = plot.value?.quantities ?? [];
  return quantities.includes(project.view.display.load) ? project.view.display.load : quantities[0];
});
const waiting = computed(() => {
  if (!shown.value) return 'Reading the result…';
  return plot.value?.curves.length === 0 ? 'This plane meets no wall.' : undefined;
});
</script>

<template>
  <ViewportFrame has-tabs :is-busy="!isCurrent" :error="shown?.error" :waiting>
    <template v-if="plot" #tools>
      <select
        aria-label="Quantity"
        :value="quantity"
        @change="project.view.display.load = ($event.target as HTMLSelectElement).value"
      >
        <option v-for="name in plot.quantities" :key="name" :value="name">
          {{ fieldLook(name).label }}
        </option>
      </select>
      <NButton
        size="small"
        aria-label="Download CSV"
        :disabled="!plot.table"
        @click="saveFile(`run-${run.id}-surface.csv`, plot.table)"
      >
        <template #icon><Download :size="14" /></template>
        CSV
      </NButton>
    </template>
    <template #caption>Run {{ run.id }} · {{ formatConditions(run.conditions) }}</template>
    <template v-if="plot?.section" #bar>
      <div class="sliders">
        <div>
          Section
          <PlanePicker v-model="plane" noun="Section" :usual :within="plot.section.bounds" />
        </div>
      </div>
    </template>
    <LoadPlot v-if="plot?.curves.length" :plot :quantity :summary="run.summary" />
  </ViewportFrame>
</template>
