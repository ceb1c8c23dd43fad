<script setup lang="ts">
import { computed, watch } from 'vue';
import type { Framing } from '../../solver/display/camera.ts';
import type { Box } from '../../solver/numerics/space.ts';
import { countAt, isValidYaml, valueAt } from '../set-up/case-document.ts';
import { bodyFrame } from '../set-up/overlay/frames.ts';
import type { OpenCase } from '../stores/cases.ts';
import { useSetUpStore } from '../stores/set-up.ts';
import { palette } from '../theme.ts';
import PictureView from '../viewport/PictureView.vue';
import type { Contents } from '../viewport/scene.ts';
import { usePicture } from '../viewport/use-picture.ts';
import ViewportFrame from '../viewport/ViewportFrame.vue';

const { current, frame } = defineProps<{ current: OpenCase; frame?: Box }>();
const setUp = useSetUpStore();

const hasBodies = computed(() => countAt(current.text, ['bodies']) > 0);
const state = usePicture(() => {
  if (current.issues.length > 0 || !hasBodies.value) return undefined;
  const version = JSON.stringify(
    ['bodies', 'dimension'].map((key) => valueAt(current.text, [key])),
  );
  return { source: { subject: 'bodies', id: current.id, version }, view: { part: 'wall' } };
});
/** An error of the case leaves the last picture, which a slip of the keyboard should not take away. */
const picture = computed(() =>
  hasBodies.value || !isValidYaml(current.text) ? state.value.shown?.picture : undefined,
);
watch(picture, (now) => now && setUp.learn(current.id, { bodies: now.bodies }));

const base = computed((): Framing | undefined => {
  const focus = frame ?? (picture.value && bodyFrame(picture.value.focus));
  return focus && { dimension: focus.min.length === 3 ? 3 : 2, focus };
});

const contents = computed((): Contents => {
  const { subject, body } = setUp.node;
  // One more than there are bodies, since a scale needs two ends.
  const colours = Array.from({ length: (picture.value?.bodies?.length ?? 0) + 1 }, (_, i) =>
    subject !== 'bodies' || i === body ? palette.picked : palette.solid,
  );
  const range: [number, number] = [0, colours.length - 1];
  const scale = { label: 'Body', field: 'body', range, colours };
  return { bodies: picture.value && { picture: picture.value, scale }, showsEdges: false };
});

const waiting = computed(() => {
  if (picture.value || (base.value && !hasBodies.value)) return undefined;
  if (setUp.issues.length === 0) return hasBodies.value ? 'Reading the geometry…' : undefined;
  return hasBodies.value || !isValidYaml(current.text)
    ? 'The picture appears once the case is correct.'
    : 'Add a body, or drop its file on the window.';
});
</script>

<template>
  <ViewportFrame :is-busy="state.isLoading || setUp.isSurveying" :error="state.error" :waiting>
    <template #tools><slot name="tools" /></template>
    <template v-if="picture?.lines.length" #caption>Red edges were open in the file</template>
    <PictureView v-if="base" v-slot="seen" :base :contents length-unit="m"
      ><slot v-bind="seen"
    /></PictureView>
  </ViewportFrame>
</template>
