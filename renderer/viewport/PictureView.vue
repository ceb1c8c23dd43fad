<script setup lang="ts">
import { Focus, Minus, Plus } from '@lucide/vue';
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import type { Picture } from '../../solver/index.ts';
import { useSize } from '../layout/use-size.ts';
import type { Colouring } from './colouring.ts';
import ScaleBar from './ScaleBar.vue';
import { Scene } from './scene.ts';
import { useCamera } from './use-camera.ts';

const ZOOM_STEP = 1.6;
const PAN_STEP = 40;
const WHEEL_PIXELS_PER_DOUBLING = 300;

const props = defineProps<{ picture: Picture; colouring: Colouring; showsEdges: boolean }>();
const surface = useTemplateRef('surface');
const size = useSize(surface);
const { camera, pan, zoom, reset } = useCamera(() => props.picture.focus, size);

const tools = [
  { label: 'Zoom in', icon: Plus, act: () => zoom(ZOOM_STEP) },
  { label: 'Zoom out', icon: Minus, act: () => zoom(1 / ZOOM_STEP) },
  { label: 'Reset view', icon: Focus, act: reset },
];
const keys: Record<string, (() => void) | undefined> = {
  ArrowLeft: () => pan(PAN_STEP, 0),
  ArrowRight: () => pan(-PAN_STEP, 0),
  ArrowUp: () => pan(0, PAN_STEP),
  ArrowDown: () => pan(0, -PAN_STEP),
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
  pan(event.clientX - pointer.clientX, event.clientY - pointer.clientY);
  pointer = event;
}

function wheel({ deltaY, offsetX, offsetY }: WheelEvent): void {
  const { width, height } = size.value;
  zoom(2 ** (-deltaY / WHEEL_PIXELS_PER_DOUBLING), offsetX - width / 2, offsetY - height / 2);
}

onMounted(() => {
  if (!surface.value) return;
  const scene = new Scene(surface.value);
  const now = { immediate: true };
  watch(
    [() => props.picture, () => props.colouring],
    ([picture, colouring], [before]) => {
      if (picture !== before) scene.setPicture(picture);
      scene.setColouring(colouring);
    },
    now,
  );
  watch(
    () => props.showsEdges,
    (areShown) => scene.showEdges(areShown),
    now,
  );
  watch([camera, size], () => scene.look(camera.value, size.value), now);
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
    @keydown="keys[$event.key]?.()"
  />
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
