<script setup lang="ts">
import { computed } from 'vue';
import type { AxisPlane, Picture } from '../../solver/index.ts';
import { formatTick } from '../../solver/display/format.ts';
import { roundStep } from '../../solver/display/ticks.ts';
import SegmentedControl from '../layout/SegmentedControl.vue';

const AXES = ['x', 'y', 'z'];
const LEAST_POSITIONS = 80;

const { usual, within, body } = defineProps<{
  /** What the plane is called. */
  noun: string;
  usual?: AxisPlane;
  within: Picture['focus'];
  /** A plane that is turned passes through its middle. */
  body?: Picture['focus'];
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
  const { min, max } = body ?? within;
  const middle = (min[axis] + max[axis]) / 2;
  moved.value = axis === usual?.axis ? undefined : { axis, position: middle };
}
</script>

<template>
  <SegmentedControl
    :model-value="plane.axis"
    :label="`${noun} axis`"
    :options="AXES.map((label, value) => ({ label, value }))"
    :disabled
    @update:model-value="turn($event ?? 0)"
  />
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

<style scoped>
input {
  flex: 1 1 60px;
  width: 60px;
  max-width: 260px;
  margin: 0;
}

output {
  min-width: 60px;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}
</style>
