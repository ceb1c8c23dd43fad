<script setup lang="ts">
import { computed, watch } from 'vue';
import { formatConditions } from '../../solver/display/format.ts';
import { useCaseStore } from '../stores/cases.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';
import FieldLegend from './FieldLegend.vue';
import FieldTools from './FieldTools.vue';
import MeshLegend from '../set-up/MeshLegend.vue';
import PictureView from './PictureView.vue';
import SliceToolbar from './SliceToolbar.vue';
import { useColours } from './use-colours.ts';
import { useParts } from './use-parts.ts';
import type { PictureSource } from './use-picture.ts';
import ViewportFrame from './ViewportFrame.vue';

const props = defineProps<{ subject: 'mesh' | 'result' }>();
const project = useProjectStore();
const cases = useCaseStore();
const runs = useRunStore();

const hasResult = computed(() => Boolean(runs.selected?.summary));
/** The mesh stands in for a result that is still to come. */
const drawn = computed(() => (hasResult.value && props.subject !== 'mesh' ? 'result' : 'mesh'));
const request = computed((): PictureSource | undefined => {
  if (drawn.value === 'result' && runs.selected) {
    return { subject: 'result', id: runs.selected.id, version: '' };
  }
  const current = cases.selected;
  if (!current || current.issues.length > 0) return undefined;
  return { subject: 'mesh', id: current.id, version: current.text };
});

const parts = useParts(() => request.value);
const { base, plane, share, vortices, isLoading, isBusy, error } = parts;
const { fields, field, loads, load, legends, painted } = useColours(parts);
const report = computed(() => base.value?.report);
const contents = computed(() => ({
  fluid: painted.fluid.value,
  wall: painted.wall.value,
  vortices: painted.vortices.value,
  streamlines: painted.streamlines.value,
  showsEdges: !field.value || project.view.display.showsEdges,
}));
const isInSi = computed(() => Boolean(runs.selected?.summary?.flow?.speed));

watch(report, (now) => {
  if (now && parts.source.value) cases.boundaries[parts.source.value.id] = now.boundaries;
});

const waiting = computed(() => {
  if (!request.value) return 'The mesh appears once the case file is correct.';
  if (!isLoading.value) return undefined;
  return drawn.value === 'mesh' ? 'Meshing…' : 'Reading the result…';
});
const caption = computed(() => {
  const run = drawn.value === 'result' && runs.selected;
  if (run) return `Run ${run.id} · ${formatConditions(run.conditions)}`;
  const planes = base.value?.mirrors.map(
    ({ axis, level }) => `${'xyz'[axis]} = ${Number(level.toPrecision(4))}`,
  );
  return planes?.length ? `Shown with its images in ${planes.join(' and ')}` : '';
});
</script>

<template>
  <ViewportFrame :has-tabs="subject === 'result'" :is-busy :error :waiting>
    <template v-if="drawn === 'result' && field" #tools><FieldTools :fields :field /></template>
    <template #caption>{{ caption }}</template>
    <template v-if="base?.dimension === 3" #bar>
      <SliceToolbar
        v-model:plane="plane"
        v-model:share="share"
        :base
        :is-result="!report"
        :level="vortices?.level"
        :loads
        :load
      />
    </template>
    <template v-if="base">
      <PictureView :base :contents />
      <MeshLegend v-if="report" :report />
      <div v-else class="legends">
        <FieldLegend v-for="scale in legends" :key="scale.label" :scale :is-in-si />
      </div>
    </template>
    <ul v-if="report?.warnings.length" class="warnings">
      <li v-for="text in report.warnings" :key="text" class="note" data-tone="caution">
        {{ text }}
      </li>
    </ul>
  </ViewportFrame>
</template>

<style scoped>
.legends {
  position: absolute;
  right: 10px;
  bottom: 10px;
  display: flex;
  flex-wrap: wrap;
  justify-content: end;
  gap: 6px;
  max-width: calc(100% - 170px);
}

.warnings {
  position: absolute;
  top: 10px;
  right: 10px;
  display: grid;
  gap: 4px;
  max-width: 60%;
}
</style>
