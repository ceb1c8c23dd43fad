<script setup lang="ts">
import { computed } from 'vue';
import { formatConditions } from '../format.ts';
import { useCaseStore } from '../stores/cases.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';
import { colourCells, colourField } from './colouring.ts';
import FieldLegend from './FieldLegend.vue';
import { fieldLook } from './fields.ts';
import MeshLegend from './MeshLegend.vue';
import PictureView from './PictureView.vue';
import { usePicture, type PictureRequest } from './use-picture.ts';
import ViewportToolbar from './ViewportToolbar.vue';

const project = useProjectStore();
const cases = useCaseStore();
const runs = useRunStore();
const canDraw = document.createElement('canvas').getContext('webgl2') !== null;

const hasResult = computed(() => Boolean(runs.selected?.summary));
/** The mesh stands in for a result that is still to come. */
const subject = computed(() => (hasResult.value ? project.view.subject : 'mesh'));
const request = computed((): PictureRequest | undefined => {
  if (subject.value === 'result' && runs.selected) {
    return { subject: 'result', id: runs.selected.id, version: '' };
  }
  const current = cases.selected;
  if (!current || current.issues.length > 0) return undefined;
  return { subject: 'mesh', id: current.id, version: current.text };
});

const state = usePicture(() => request.value);
const picture = computed(() => state.value.picture);
const report = computed(() => picture.value?.report);
const fields = computed(() => (report.value ? [] : Object.keys(picture.value?.fields ?? {})));
const field = computed(() =>
  fields.value.includes(project.view.field) ? project.view.field : fields.value.at(0),
);
const colouring = computed(
  () =>
    picture.value &&
    (field.value ? colourField(picture.value, field.value) : colourCells(picture.value)),
);

const waiting = computed(() => {
  if (!request.value) return 'The mesh appears once the case file is correct.';
  if (state.value.isLoading) return subject.value === 'mesh' ? 'Meshing…' : 'Reading the result…';
  return canDraw ? undefined : 'Pictures need WebGL 2, which this browser does not offer.';
});
const caption = computed(() => {
  const run = subject.value === 'result' && runs.selected;
  const parts = [
    run && `Run ${run.id} · ${formatConditions(run.conditions)}`,
    picture.value?.dimension === 3 && 'middle slice in z',
  ];
  return parts.filter(Boolean).join(' · ');
});
</script>

<template>
  <section aria-label="Viewport" :aria-busy="Boolean(state.isLoading)">
    <ViewportToolbar :subject :has-result :fields :field>{{ caption }}</ViewportToolbar>
    <div class="stage">
      <template v-if="picture && colouring">
        <PictureView
          v-if="canDraw"
          :picture
          :colouring
          :shows-edges="!field || project.view.showsEdges"
        />
        <MeshLegend v-if="report" :report />
        <FieldLegend
          v-else-if="field"
          :label="fieldLook(field).label"
          :unit="runs.selected?.summary?.flow?.speed ? fieldLook(field).unit : undefined"
          :colouring
        />
      </template>
      <ul v-if="report?.warnings.length" class="warnings">
        <li v-for="text in report.warnings" :key="text" class="note" data-tone="caution">
          {{ text }}
        </li>
      </ul>
      <div v-if="state.error || waiting" class="veil">
        <p v-if="state.error" class="note" data-tone="bad" role="alert">{{ state.error }}</p>
        <p v-else class="floating" role="status">{{ waiting }}</p>
      </div>
    </div>
  </section>
</template>

<style scoped>
section {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
}

.stage {
  position: relative;
  overflow: hidden;
  background: var(--ground);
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
