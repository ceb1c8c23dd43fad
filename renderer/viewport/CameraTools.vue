<script setup lang="ts">
import { Axis3d, Focus, Minus, Plus } from '@lucide/vue';
import { computed } from 'vue';
import { standardAngles, type Box, type Framing } from '../../solver/display/camera.ts';
import IconButton from '../layout/IconButton.vue';
import PopoverPanel from '../layout/PopoverPanel.vue';
import { ZOOM_STEP, type CameraControls } from './use-camera.ts';

/** Of a body's size. */
const BODY_MARGIN = 0.08;

const { base, controls } = defineProps<{ base: Framing; controls: CameraControls }>();

function withMargin({ min, max }: Box): Box {
  const margin = BODY_MARGIN * Math.max(...max.map((high, k) => high - min[k]));
  return { min: min.map((x) => x - margin), max: max.map((x) => x + margin) };
}

const cameras = computed(() => {
  const { dimension, bodiesBox, domain } = base;
  const sides = Object.entries(dimension === 3 ? standardAngles : {});
  return [
    ...(bodiesBox ? [{ name: 'Fit body', act: () => controls.frame(withMargin(bodiesBox)) }] : []),
    ...(domain ? [{ name: 'Fit domain', act: () => controls.frame(domain) }] : []),
    ...sides.map(([name, angles]) => ({ name, act: () => controls.frame(undefined, angles) })),
  ];
});
</script>

<template>
  <div class="cameras floating">
    <IconButton label="Zoom in" keys="+" :icon="Plus" @click="controls.zoom(ZOOM_STEP)" />
    <IconButton label="Zoom out" keys="−" :icon="Minus" @click="controls.zoom(1 / ZOOM_STEP)" />
    <IconButton label="Reset view" keys="Home" :icon="Focus" @click="controls.reset()" />
    <PopoverPanel
      v-if="cameras.length > 0"
      v-slot="{ close }"
      label="Cameras"
      :icon="Axis3d"
      is-icon-only
    >
      <button
        v-for="{ name, act } in cameras"
        :key="name"
        class="menu-item"
        @click="(act(), close())"
      >
        {{ name }}
      </button>
    </PopoverPanel>
  </div>
</template>

<style scoped>
.cameras {
  top: 10px;
  left: 10px;
  display: grid;
  justify-items: center;
}
</style>
