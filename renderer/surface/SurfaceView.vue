<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import { fieldLook } from '../../solver/display/fields.ts';
import type { AxisPlane } from '../../solver/index.ts';
import { saveFile } from '../api/save-file.ts';
import IconButton from '../layout/IconButton.vue';
import { useProjectStore } from '../stores/project.ts';
import { runCaption } from '../viewport/captions.ts';
import PlanePicker from '../viewport/PlanePicker.vue';
import { useViews } from '../viewport/use-picture.ts';
import ViewportFrame from '../viewport/ViewportFrame.vue';
import LoadPlot from './LoadPlot.vue';

const { run } = defineProps<{ run: Run }>();
const project = useProjectStore();

const plane = ref<AxisPlane>();
const usual = ref<AxisPlane>();
const state = useViews(() => ({
  source: { subject: 'result' as const, id: run.id, version: String(run.summary?.steps) },
  views: { loads: { part: 'loads' as const, plane: plane.value } },
}));
const plot = computed(() => state.value.shown?.answers.loads);
watch(plot, () => (usual.value ??= plot.value?.section?.plane));

const quantity = computed(() => {
  const quantities = plot.value?.quantities ?? [];
  return quantities.includes(project.view.display.load) ? project.view.display.load : quantities[0];
});
const waiting = computed(() => {
  if (!plot.value) return 'Reading the result…';
  return plot.value.curves.length === 0 ? 'This plane meets no wall.' : undefined;
});
</script>

<template>
  <ViewportFrame has-tabs :is-busy="state.isLoading" :error="state.error" :waiting>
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
    </template>
    <template #caption>{{ runCaption(run) }}</template>
    <template #actions>
      <IconButton
        label="Download CSV"
        :icon="Download"
        :disabled="!plot?.table"
        @click="plot && saveFile(`run-${run.id}-surface.csv`, plot.table)"
      />
    </template>
    <template v-if="plot?.section" #bar>
      <div class="toolbar">
        Section
        <PlanePicker v-model="plane" noun="Section" :usual :within="plot.section.bounds" />
      </div>
    </template>
    <LoadPlot v-if="plot?.curves.length" :plot :quantity :summary="run.summary" />
  </ViewportFrame>
</template>
