<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import {
  cameraAxes,
  filledBox,
  shifted,
  type Camera,
  type Framing,
  type Vector,
} from '../../solver/display/camera.ts';
import { lengthUnit } from '../../solver/display/fields.ts';
import { FLAT } from '../../solver/display/lattice.ts';
import { heightOfSurface, meetPlane } from '../../solver/display/sight.ts';
import { useProjectStore } from '../stores/project.ts';
import type { Panel } from './figure.ts';
import PictureView from './PictureView.vue';
import ResultMarks from './ResultMarks.vue';
import { sliceBox, type Line } from './result-views.ts';
import { useCloseUp } from './use-close-up.ts';
import type { Colours } from './use-colours.ts';
import { useContents } from './use-contents.ts';
import type { Result } from './use-result.ts';

const { result, colours, framing, isUnsteady, isMoving, probe, line } = defineProps<{
  result: Result;
  colours: Colours;
  /** By default, its own. */
  framing?: Framing;
  /** Whether to frame the far wake too, in 2D. */
  isUnsteady: boolean;
  /** Whether frames follow one another too fast for close-ups. */
  isMoving?: boolean;
  probe?: number[];
  line?: Line;
}>();
const emit = defineEmits<{ probe: [point: number[]]; line: [line: Line] }>();
const camera = defineModel<Camera | undefined>('camera');

const project = useProjectStore();
const view = useTemplateRef<InstanceType<typeof PictureView>>('view');
const shown = computed(() => result.shown.value);
const failure = computed(() => result.run.value?.summary?.failure?.position);
const base = computed(() => {
  const about = framing ?? shown.value?.answers.lastFluid;
  const isShedding = about?.dimension === 2 && isUnsteady;
  const extent =
    about?.dimension === 3 ? project.view.display.extent : isShedding ? 'wake' : 'near';
  if (!about) return undefined;
  const { min, max } = filledBox(about, sliceBox(about, extent));
  const failed = (framing ? undefined : failure.value) ?? min;
  const focus = {
    min: min.map((x, k) => Math.min(x, failed[k])),
    max: max.map((x, k) => Math.max(x, failed[k])),
  };
  return { ...about, focus };
});
const closeUp = useCloseUp(
  () => {
    const { source, views, answers } = shown.value ?? {};
    const [fluid, picture] = [views?.fluid, answers?.fluid];
    return source && fluid && picture && { source, view: fluid, picture };
  },
  () => view.value?.sight,
  () => !isMoving && shown.value?.edition === undefined,
);
const contents = useContents(result, colours, closeUp);
const unit = computed(() => shown.value && lengthUnit(shown.value.stream));

/** The point of the slice that is seen there, or one just off a surface that hides it. */
function locate(seen: Vector, meetsSurfaces: boolean): number[] {
  const eye = view.value?.sight.camera;
  if (!eye || !base.value) return seen;
  const { fluid, wall, iso } = shown.value?.answers ?? {};
  const inPlane = meetPlane(eye, seen, fluid?.plane ?? base.value.plane ?? FLAT) ?? seen;
  const surfaces = meetsSurfaces ? [wall, iso].filter((each) => each !== undefined) : [];
  const height = Math.max(...surfaces.map((surface) => heightOfSurface(eye, inPlane, surface)));
  const isHidden = height > (fluid ? 0 : -Infinity);
  const point = isHidden ? shifted(inPlane, cameraAxes(eye).toEye, height + eye.pixel) : inPlane;
  const step = 10 ** Math.floor(Math.log10(eye.pixel / 2));
  return point
    .slice(0, base.value.dimension)
    .map((x) => Number((Math.round(x / step) * step).toPrecision(12)));
}

function panel(ratio: number): Panel | undefined {
  if (!view.value || !base.value) return undefined;
  const { sight, photograph } = view.value;
  const is3D = base.value.dimension === 3;
  return { ...sight, image: photograph(ratio), is3D, lengthUnit: unit.value };
}
defineExpose({ panel, isBusy: closeUp.isBusy });
</script>

<template>
  <PictureView
    v-if="base"
    ref="view"
    v-slot="{ place }"
    v-model:moved="camera"
    :base
    :contents
    :length-unit="unit"
    :picks="line ? 'line' : probe && 'point'"
    @point="emit('probe', locate($event, true))"
    @line="(from, to) => emit('line', [locate(from, false), locate(to, false)])"
  >
    <ResultMarks
      :probe="probe && place(probe)"
      :line="line?.map(place)"
      :failure="failure && place(failure)"
    />
  </PictureView>
</template>
