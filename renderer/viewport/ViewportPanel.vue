<script setup lang="ts">
import { computed, watch } from 'vue';
import { formatConditions } from '../format.ts';
import { useCaseStore } from '../stores/cases.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';
import FieldLegend from './FieldLegend.vue';
import MeshLegend from './MeshLegend.vue';
import PictureView from './PictureView.vue';
import SliceToolbar from './SliceToolbar.vue';
import { useColours } from './use-colours.ts';
import { useParts } from './use-parts.ts';
import type { PictureSource } from './use-picture.ts';
import ViewportToolbar from './ViewportToolbar.vue';

const project = useProjectStore();
const cases = useCaseStore();
const runs = useRunStore();
const canDraw = document.createElement('canvas').getContext('webgl2') !== null;

const hasResult = computed(() => Boolean(runs.selected?.summary));
/** The mesh stands in for a result that is still to come. */
const subject = computed(() => (hasResult.value ? project.view.subject : 'mesh'));
const request = computed((): PictureSource | undefined => {
  if (subject.value === 'result' && runs.selected) {
    return { subject: 'result', id: runs.selected.id, version: '' };
  }
  const current = cases.selected;
  if (!current || current.issues.length > 0) return undefined;
  return { subject: 'mesh', id: current.id, version: current.text };
});

const parts = useParts(() => request.value);
const { base, plane, share, vortices, isLoading, isBusy, error } = parts;
const { fields, field, legends, painted } = useColours(parts);
const report = computed(() => base.value?.report);
const contents = computed(() => ({
  fluid: painted.fluid.value,
  wall: painted.wall.value,
  vortices: painted.vortices.value,
  streamlines: painted.streamlines.value,
  showsEdges: !field.value || project.view.showsEdges,
}));
const isInSi = computed(() => Boolean(runs.selected?.summary?.flow?.speed));

watch(report, (now) => {
  if (now && parts.source.value) cases.boundaries[parts.source.value.id] = now.boundaries;
});

const waiting = computed(() => {
  if (!request.value) return 'The mesh appears once the case file is correct.';
  if (isLoading.value) return subject.value === 'mesh' ? 'Meshing…' : 'Reading the result…';
  return canDraw ? undefined : 'Pictures need WebGL 2, which this browser does not offer.';
});
const caption = computed(() => {
  const run = subject.value === 'result' && runs.selected;
  if (run) return `Run ${run.id} · ${formatConditions(run.conditions)}`;
  const planes = base.value?.mirrors.map(
    ({ axis, level }) => `${'xyz'[axis]} = ${Number(level.toPrecision(4))}`,
  );
  return planes?.length ? `Shown with its images in ${planes.join(' and ')}` : '';
});
</script>

<template>
  <section aria-label="Viewport" :aria-busy="isBusy">
    <ViewportToolbar :subject :has-result :fields :field>{{ caption }}</ViewportToolbar>
    <SliceToolbar
      v-if="base?.dimension === 3"
      v-model:plane="plane"
      v-model:share="share"
      :base
      :is-result="!report"
      :level="vortices?.level"
    />
    <div class="stage">
      <template v-if="base">
        <PictureView v-if="canDraw" :base :contents />
        <MeshLegend v-if="report" :report />
        <div v-else class="legends">
          <FieldLegend v-for="scale in legends" :key="scale.label" :scale :is-in-si />
        </div>
      </template>
      <div v-if="isBusy && !isLoading" class="busy" />
      <ul v-if="report?.warnings.length" class="warnings">
        <li v-for="text in report.warnings" :key="text" class="note" data-tone="caution">
          {{ text }}
        </li>
      </ul>
      <div v-if="error || waiting" class="veil">
        <p v-if="error" class="note" data-tone="bad" role="alert">{{ error }}</p>
        <p v-else class="floating" role="status">{{ waiting }}</p>
      </div>
    </div>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  min-width: 0;
}

.stage {
  position: relative;
  flex: 1 1 0;
  overflow: hidden;
  background: var(--ground);
}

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

/* Only a wait that is long enough to notice shows it. */
.busy {
  position: absolute;
  inset: 0 0 auto;
  height: 2px;
  background: var(--accent);
  opacity: 0;
  animation: pulse 0.7s 0.3s infinite alternate;
}

@keyframes pulse {
  to {
    opacity: 1;
  }
}

.warnings {
  position: absolute;
  top: 10px;
  right: 10px;
  display: grid;
  gap: 4px;
  max-width: 60%;
}

.veil {
  position: absolute;
  inset: 0;
  display: grid;
  place-items: center;
  padding: 0 15%;
  background: color-mix(in srgb, var(--ground) 65%, transparent);
  pointer-events: none;
}

.veil p {
  padding: 8px 14px;
  pointer-events: auto;
}
</style>
