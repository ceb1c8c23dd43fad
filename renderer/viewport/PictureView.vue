<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import {
  project,
  unproject,
  type Camera,
  type Framing,
  type Vector,
} from '../../solver/display/camera.ts';
import { useSize } from '../layout/use-size.ts';
import AxisTriad from './AxisTriad.vue';
import CameraTools from './CameraTools.vue';
import ScaleBar from './ScaleBar.vue';
import type { Contents } from './scene.ts';
import { useCamera, ZOOM_STEP } from './use-camera.ts';
import { canDraw, useScene } from './use-scene.ts';

const KEY_STEP = 40;
const WHEEL_PIXELS_PER_DOUBLING = 300;
/** A pointer that moves fewer pixels than this has clicked. */
const LEAST_DRAG = 4;

const props = defineProps<{
  base: Framing;
  contents: Contents;
  lengthUnit?: string;
  /** With `point` a click picks one, and with `line` a drag picks two in place of moving the camera. */
  picks?: 'point' | 'line';
}>();
const emit = defineEmits<{ point: [point: Vector]; line: [from: Vector, to: Vector] }>();
/** Absent while it is the usual one. */
const moved = defineModel<Camera | undefined>('moved');

const surface = useTemplateRef('surface');
const size = useSize(surface);
const controls = useCamera(() => props.base, size, moved);
const { camera, pan, orbit, zoom, reset } = controls;
const is3D = computed(() => props.base.dimension === 3);
const sight = computed(() => ({ camera: camera.value, size: size.value }));
const photograph = useScene(
  surface,
  () => props.contents,
  () => ({ ...sight.value, dimension: props.base.dimension }),
);
defineExpose({ sight, photograph });

/** For what is drawn over the picture: where a point is, in pixels from the top left. */
function place(point: readonly number[]): [number, number] {
  const [right, down] = project(camera.value, point);
  return [size.value.width / 2 + right, size.value.height / 2 + down];
}

function fromMiddle({ clientX, clientY }: MouseEvent): [number, number] {
  const { left = 0, top = 0 } = surface.value?.getBoundingClientRect() ?? {};
  return [clientX - left - size.value.width / 2, clientY - top - size.value.height / 2];
}

const pointUnder = (event: MouseEvent): Vector => unproject(camera.value, ...fromMiddle(event));

/** In 3D the camera orbits, unless Shift or another button than the first is held. */
function move(
  { shiftKey, buttons = 1 }: { shiftKey: boolean; buttons?: number },
  right: number,
  down: number,
): void {
  (is3D.value && !shiftKey && buttons === 1 ? orbit : pan)(right, down);
}

const keys: Record<string, ((event: KeyboardEvent) => void) | undefined> = {
  ArrowLeft: (event) => move(event, KEY_STEP, 0),
  ArrowRight: (event) => move(event, -KEY_STEP, 0),
  ArrowUp: (event) => move(event, 0, KEY_STEP),
  ArrowDown: (event) => move(event, 0, -KEY_STEP),
  '+': () => zoom(ZOOM_STEP),
  '=': () => zoom(ZOOM_STEP),
  '-': () => zoom(1 / ZOOM_STEP),
  Home: reset,
  Enter: () => props.picks === 'point' && emit('point', camera.value.centre),
};

function press(event: KeyboardEvent): void {
  const act = keys[event.key];
  if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  act(event);
}

let held: { first: PointerEvent; last?: PointerEvent } | undefined;

function grab(event: PointerEvent): void {
  surface.value?.setPointerCapture(event.pointerId);
  held = { first: event };
}

function drag(event: PointerEvent): void {
  if (!held || !surface.value?.hasPointerCapture(event.pointerId)) return;
  const { clientX, clientY } = held.last ?? held.first;
  const [right, down] = [event.clientX - clientX, event.clientY - clientY];
  if (!held.last && Math.hypot(right, down) < LEAST_DRAG) return;
  held.last = event;
  if (props.picks === 'line' && event.buttons === 1 && !event.shiftKey)
    emit('line', pointUnder(held.first), pointUnder(event));
  else move(event, right, down);
}

function release(event: PointerEvent): void {
  if (props.picks === 'point' && held && !held.last && event.button === 0)
    emit('point', pointUnder(event));
  held = undefined;
}

function wheel(event: WheelEvent): void {
  zoom(2 ** (-event.deltaY / WHEEL_PIXELS_PER_DOUBLING), ...fromMiddle(event));
}
</script>

<template>
  <div
    ref="surface"
    class="surface"
    :class="{ picks }"
    role="application"
    aria-label="Picture"
    tabindex="0"
    @pointerdown="grab"
    @pointermove="drag"
    @pointerup="release"
    @wheel.prevent="wheel"
    @dblclick="reset"
    @keydown="press"
    @contextmenu.prevent
  >
    <p v-if="!canDraw()" role="status">Pictures need WebGL 2, which this browser does not offer.</p>
  </div>
  <slot :camera :size :place />
  <AxisTriad v-if="is3D" :camera />
  <ScaleBar :pixel="camera.pixel" :unit="lengthUnit" />
  <CameraTools :base :controls />
</template>

<style scoped>
.surface {
  position: absolute;
  inset: 0;
  outline: none;
  cursor: grab;
  touch-action: none;
}

.surface:focus-visible::after {
  position: absolute;
  inset: 0;
  box-shadow:
    inset 0 0 0 2px var(--accent),
    inset 0 0 0 3px var(--panel);
  content: '';
}

.surface :deep(canvas) {
  height: 100%;
}

p {
  display: grid;
  place-items: center;
  height: 100%;
}

.surface:active {
  cursor: grabbing;
}

.surface.picks {
  cursor: crosshair;
}
</style>
