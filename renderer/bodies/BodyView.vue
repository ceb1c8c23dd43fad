<script setup lang="ts">
import { computed, watch } from 'vue';
import { readField } from '../set-up/case-document.ts';
import { useCaseStore, type OpenCase } from '../stores/cases.ts';
import { useProjectStore } from '../stores/project.ts';
import { palette } from '../theme.ts';
import PictureView from '../viewport/PictureView.vue';
import type { Contents } from '../viewport/scene.ts';
import { usePicture } from '../viewport/use-picture.ts';
import ViewportFrame from '../viewport/ViewportFrame.vue';
import BodyLegend from './BodyLegend.vue';

const { current } = defineProps<{ current: OpenCase }>();
const project = useProjectStore();
const cases = useCaseStore();

const state = usePicture(() =>
  current.issues.length > 0
    ? undefined
    : {
        source: { subject: 'bodies', id: current.id, version: current.text },
        view: { part: 'wall' },
      },
);
const picture = computed(() => state.value.shown?.picture);
const reports = computed(() => picture.value?.bodies ?? []);
const picked = computed(() => Math.min(project.view.setUp.body, reports.value.length - 1));
const report = computed(() => reports.value.at(picked.value));
const units = computed(() => {
  const text = state.value.shown?.source.version ?? '';
  return readField(text, ['bodies', picked.value, 'units']) || undefined;
});

const contents = computed((): Contents => {
  // One more than there are bodies, since a scale needs two ends.
  const colours = Array.from({ length: reports.value.length + 1 }, (_, i) =>
    i === picked.value ? palette.picked : palette.solid,
  );
  const range: [number, number] = [0, colours.length - 1];
  const scale = { label: 'Body', field: 'body', range, colours };
  return { bodies: picture.value && { picture: picture.value, scale }, showsEdges: false };
});

watch(reports, (now) => now.length > 0 && (cases.bodies[current.id] = now));

const waiting = computed(() => {
  if (current.issues.length > 0) return 'The bodies appear once the case file is correct.';
  return state.value.isLoading && !picture.value ? 'Reading the geometry…' : undefined;
});
</script>

<template>
  <ViewportFrame :is-busy="state.isLoading" :error="state.error" :waiting>
    <template #caption>The stream runs along +x</template>
    <PictureView v-if="picture" :base="picture" :contents />
    <template v-if="report" #aside>
      <BodyLegend :report :units />
      <p v-for="text in report.file?.warnings" :key="text" class="note" data-tone="caution">
        {{ text }}
      </p>
    </template>
  </ViewportFrame>
</template>
