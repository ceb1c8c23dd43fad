<script setup lang="ts">
import { NRadioButton, NRadioGroup } from 'naive-ui';
import { computed } from 'vue';
import type { AxisPlane, Picture } from '../../solver/index.ts';
import { formatTick } from '../../solver/display/format.ts';
import { roundStep } from '../../solver/display/ticks.ts';

const AXES = ['x', 'y', 'z'];
const LEAST_POSITIONS = 80;

const { usual, within } = defineProps<{
  /** What the plane is called. */
  noun: string;
  usual?: AxisPlane;
  within: Picture['focus'];
  disabled?: boolean;
}>();
const moved = defineModel<AxisPlane | undefined>();

const plane = computed(() => moved.value ?? usual ?? { axis: 2, position: 0 });
/** Round positions, so that the planes through a body's middle can be met. */
const track = computed(() => {
  const [low, high] = [within.min, within.max].map((corner) => corner[plane.value.axis]);
  const step = roundStep((high - low) / LEAST_POSITIONS);
  const multiple = (count: number): number => Number((count * step).toPrecision(12));
  return {
    step,
    min: multiple(Math.ceil(low / step - 1e-6)),
    max: multiple(Math.floor(high / step + 1e-6)),
  };
});

function turn(axis: number): void {
  const middle = (within.min[axis] + within.max[axis]) / 2;
  moved.value = axis === usual?.axis ? undefined : { axis, position: middle };
}
</script>

<template>
  <NRadioGroup
    :value="plane.axis"
    :disabled
    size="small"
    name="axis"
    role="radiogroup"
    :aria-label="`${noun} axis`"
    @update:value="turn"
  >
    <NRadioButton v-for="(name, axis) in AXES" :key="name" :value="axis" :label="name" />
  </NRadioGroup>
  <input
    type="range"
    :aria-label="`${noun} position`"
    v-bind="track"
    :value="plane.position"
    :disabled
    @input="
      moved = { axis: plane.axis, position: ($event.target as HTMLInputElement).valueAsNumber }
    "
  />
  <output class="muted"
    >{{ AXES[plane.axis] }} = {{ formatTick(plane.position, track.step) }}</output
  >
</template>
