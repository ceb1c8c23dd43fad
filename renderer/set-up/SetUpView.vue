<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { InputIssue, MeshReport } from '../../solver/index.ts';
import BodyView from '../bodies/BodyView.vue';
import SegmentedControl from '../layout/SegmentedControl.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useSetUpStore } from '../stores/set-up.ts';
import MeshView from '../viewport/MeshView.vue';
import { hasKey, readField } from './case-document.ts';
import MeshLegend from './MeshLegend.vue';
import { domainFrame, meshFrame } from './overlay/frames.ts';
import SetUpOverlay from './overlay/SetUpOverlay.vue';
import { presetOf } from './presets.ts';

const FITS = [
  { value: 'bodies', label: 'Bodies' },
  { value: 'domain', label: 'Domain' },
] as const;

const { current } = defineProps<{ current: OpenCase }>();
const setUp = useSetUpStore();

const floor = computed(() => ['domain', 'min', setUp.sheet.dimension - 1]);
const fit = ref<'bodies' | 'domain'>();
watch(
  () => setUp.node.subject,
  (subject) => (fit.value = subject === 'domain' ? 'domain' : 'bodies'),
  { immediate: true },
);
// A clearance is too small to be seen beside the whole domain.
watch(
  () => presetOf(setUp.sheet) === 'ground' && readField(current.draft, floor.value),
  (now, before) => now && before && (fit.value = 'bodies'),
);
const survey = computed(() => setUp.sheet.survey);
const isWhole = computed(
  () => Boolean(survey.value) && (fit.value === 'domain' || !survey.value?.bounds),
);

/** A 2D mesh file is its case's geometry too. */
const showsMesh = computed(
  () =>
    setUp.node.subject === 'mesh' ||
    (setUp.node.subject !== 'bodies' &&
      hasKey(current.text, ['mesh', 'file']) &&
      survey.value?.settings.dimension === 2),
);

const frame = computed(() => {
  const { settings, bounds } = survey.value ?? {};
  if (!settings || (showsMesh.value && settings.dimension === 1)) return undefined;
  if (isWhole.value) return domainFrame(settings.domain);
  return showsMesh.value && bounds && settings.dimension === 2
    ? meshFrame(bounds, settings.mesh.refine)
    : undefined;
});

function keep(found: { report?: MeshReport; refusals: InputIssue[] }): void {
  setUp.learn(current.id, { mesh: { text: current.text, ...found } });
}
</script>

<template>
  <component
    :is="showsMesh ? MeshView : BodyView"
    :current
    :frame
    @report="(report: MeshReport) => keep({ report, refusals: [] })"
    @refusal="(refusals: InputIssue[]) => refusals.length > 0 && keep({ refusals })"
  >
    <template #tools>
      <span class="muted">Fit to</span>
      <SegmentedControl
        :model-value="isWhole ? 'domain' : fit"
        label="Fit to"
        :options="FITS"
        :disabled="!survey?.bounds"
        @update:model-value="fit = $event"
      />
    </template>
    <template #default="{ camera, size, place }">
      <SetUpOverlay :sight="{ camera, size, place }" :is-whole />
      <MeshLegend
        v-if="setUp.node.subject === 'mesh' && setUp.mesh?.report"
        :report="setUp.mesh.report"
      />
    </template>
  </component>
</template>
