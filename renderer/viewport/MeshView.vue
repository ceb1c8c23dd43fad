<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { filledBox, wakeBox, type Box } from '../../solver/display/camera.ts';
import { cellScale } from '../../solver/display/colouring.ts';
import type { AxisPlane, InputIssue, MeshReport } from '../../solver/index.ts';
import type { OpenCase } from '../stores/cases.ts';
import { palette } from '../theme.ts';
import PictureView from './PictureView.vue';
import type { Contents } from './scene.ts';
import SliceTools from './SliceTools.vue';
import { focusKey } from './use-camera.ts';
import { useCloseUp } from './use-close-up.ts';
import { isSame, useViews, type PictureSource } from './use-picture.ts';
import ViewportFrame from './ViewportFrame.vue';

const { current, frame } = defineProps<{ current: OpenCase; frame?: Box }>();
const emit = defineEmits<{ report: [report: MeshReport]; refusal: [issues: InputIssue[]] }>();

const source = computed((): PictureSource | undefined =>
  current.issues.length > 0
    ? undefined
    : { subject: 'mesh', id: current.id, version: current.text },
);
const plane = ref<AxisPlane>();
const showsSlice = ref(true);
const state = useViews(() => {
  const within = frame?.min.length === 3 ? frame : undefined;
  const fluid = { part: 'fluid', plane: plane.value, within } as const;
  return (
    source.value && {
      source: source.value,
      views: { about: { part: 'none' }, fluid, wall: { part: 'wall' } } as const,
    }
  );
});
const shown = computed(() => state.value.shown);
const about = computed(() => shown.value?.answers.about);
const base = computed(() => {
  const usual = about.value;
  return (
    usual && {
      ...usual,
      focus: frame ?? (usual.dimension === 3 ? filledBox(usual, wakeBox(usual)) : usual.focus),
    }
  );
});

const view = useTemplateRef<InstanceType<typeof PictureView>>('view');
const closeUp = useCloseUp(
  () =>
    shown.value && {
      source: shown.value.source,
      view: shown.value.views.fluid,
      picture: shown.value.answers.fluid,
    },
  () => view.value?.sight,
  () => about.value?.dimension === 2,
);
const scale = computed(() => ({ ...cellScale, colours: cellScale.colours.with(0, palette.panel) }));
const contents = computed((): Contents => {
  const [fluid, wall] = [closeUp.picture.value, shown.value?.answers.wall];
  const isSliced = showsSlice.value || fluid?.dimension !== 3;
  return {
    fluid: fluid && isSliced ? { picture: fluid, scale: scale.value } : undefined,
    wall: wall && { picture: wall, scale: scale.value },
    showsEdges: true,
  };
});

watch(about, (now) => now?.report && emit('report', now.report));
watch(state, ({ isLoading, issues = [] }) => source.value && !isLoading && emit('refusal', issues));
watch(
  () => focusKey(about.value),
  () => (plane.value = undefined),
);

const waiting = computed(() => {
  if (!source.value) return 'The mesh appears once the case is correct.';
  return state.value.isLoading && !isSame(shown.value?.source, source.value)
    ? 'Meshing…'
    : undefined;
});
const mirrors = computed(() => {
  const planes = about.value?.mirrors.map(
    ({ axis, level }) => `${'xyz'[axis]} = ${Number(level.toPrecision(4))}`,
  );
  return planes?.length ? `Mirrored in ${planes.join(' and ')}` : '';
});
</script>

<template>
  <ViewportFrame :is-busy="state.isLoading || closeUp.isBusy.value" :error="state.error" :waiting>
    <template #tools>
      <slot name="tools" />
      <SliceTools
        v-if="about?.dimension === 3"
        v-model:plane="plane"
        v-model:is-shown="showsSlice"
        :about
        :within="frame"
      />
    </template>
    <template #caption>{{ mirrors }}</template>
    <PictureView v-if="base" ref="view" v-slot="seen" :base :contents length-unit="m">
      <slot v-bind="seen" />
    </PictureView>
  </ViewportFrame>
</template>
