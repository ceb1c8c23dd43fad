<script setup lang="ts">
import { Focus, Minus, Plus } from '@lucide/vue';
import { computed, onBeforeUnmount, onMounted, useTemplateRef, watchEffect } from 'vue';
import { project, type Framing } from '../../solver/display/camera.ts';
import { useSize } from '../layout/use-size.ts';
import AxisTriad from './AxisTriad.vue';
import ScaleBar from './ScaleBar.vue';
import { Scene, type Contents } from './scene.ts';
import { useCamera } from './use-camera.ts';

const ZOOM_STEP = 1.6;
const KEY_STEP = 40;
const WHEEL_PIXELS_PER_DOUBLING = 300;

const props = defineProps<{ base: Framing; contents: Contents }>();
const canDraw = document.createElement('canvas').getContext('webgl2') !== null;
const surface = useTemplateRef('surface');
const size = useSize(surface);
const { camera, pan, orbit, zoom, reset } = useCamera(() => props.base, size);
const is3D = computed(() => props.base.dimension === 3);

/** For what is drawn over the picture: where a point is, in pixels from the top left. */
function place(point: readonly number[]): [number, number] {
  const [right, down] = project(camera.value, point);
  return [size.value.width / 2 + right, size.value.height / 2 + down];
}

/** In 3D the camera orbits, unless Shift or another button than the first is held. */
function move(
  { shiftKey, buttons = 1 }: { shiftKey: boolean; buttons?: number },
  right: number,
  down: number,
): void {
  (is3D.value && !shiftKey && buttons === 1 ? orbit : pan)(right, down);
}

const tools = [
  { label: 'Zoom in', icon: Plus, act: () => zoom(ZOOM_STEP) },
  { label: 'Zoom out', icon: Minus, act: () => zoom(1 / ZOOM_STEP) },
  { label: 'Reset view', icon: Focus, act: reset },
];
const keys: Record<string, ((event: KeyboardEvent) => void) | undefined> = {
  ArrowLeft: (event) => move(event, KEY_STEP, 0),
  ArrowRight: (event) => move(event, -KEY_STEP, 0),
  ArrowUp: (event) => move(event, 0, KEY_STEP),
  ArrowDown: (event) => move(event, 0, -KEY_STEP),
  '+': tools[0].act,
  '-': tools[1].act,
  Home: reset,
};

let pointer: PointerEvent | undefined;

function grab(event: PointerEvent): void {
  surface.value?.setPointerCapture(event.pointerId);
  pointer = event;
}

function drag(event: PointerEvent): void {
  if (!pointer || !surface.value?.hasPointerCapture(event.pointerId)) return;
  move(event, event.clientX - pointer.clientX, event.clientY - pointer.clientY);
  pointer = event;
}

function wheel({ deltaY, offsetX, offsetY }: WheelEvent): void {
  const { width, height } = size.value;
  zoom(2 ** (-deltaY / WHEEL_PIXELS_PER_DOUBLING), offsetX - width / 2, offsetY - height / 2);
}

onMounted(() => {
  if (!surface.value || !canDraw) return;
  const scene = new Scene(surface.value);
  watchEffect(() => scene.show(props.contents));
  watchEffect(() => scene.look(camera.value, size.value, props.base));
  onBeforeUnmount(() => scene.delete());
});
</script>

<template>
  <div
    ref="surface"
    class="surface"
    role="application"
    aria-label="Picture"
    tabindex="0"
    @pointerdown="grab"
    @pointermove="drag"
    @wheel.prevent="wheel"
    @dblclick="reset"
    @keydown="keys[$event.key]?.($event)"
    @contextmenu.prevent
  >
    <p v-if="!canDraw" role="status">Pictures need WebGL 2, which this browser does not offer.</p>
  </div>
  <slot :camera :size :place />
  <AxisTriad v-if="is3D" :camera />
  <ScaleBar :pixel="camera.pixel" />
  <div class="tools floating">
    <button
      v-for="{ label, icon, act } in tools"
      :key="label"
      :aria-label="label"
      :title="label"
      @click="act"
    >
      <component :is="icon" :size="15" />
    </button>
  </div>
</template>

<style scoped>
.surface {
  position: absolute;
  inset: 0;
  outline: none;
  cursor: grab;
  touch-action: none;
}

p {
  display: grid;
  place-items: center;
  height: 100%;
}

.surface:active {
  cursor: grabbing;
}

.tools {
  top: 10px;
  left: 10px;
  display: grid;
}

button {
  display: grid;
  place-items: center;
  width: 28px;
  height: 28px;
  color: var(--muted);
}

button:hover {
  color: var(--accent);
}
</style>
