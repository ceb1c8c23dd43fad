<script setup lang="ts">
import { NCheckbox, NRadioButton, NRadioGroup } from 'naive-ui';
import { computed } from 'vue';
import type { AxisPlane, Picture } from '../../solver/index.ts';
import { formatNumber, formatTick } from '../format.ts';
import { useProjectStore } from '../stores/project.ts';
import { roundStep } from './ticks.ts';

const AXES = ['x', 'y', 'z'];
const LEAST_POSITIONS = 80;
/** Decades below the peak of the Q-criterion that its slider reaches. */
const DECADES = 4;

const { base } = defineProps<{ base: Picture; isResult: boolean; level?: number }>();
const moved = defineModel<AxisPlane | undefined>('plane');
const share = defineModel<number>('share', { required: true });
const project = useProjectStore();

const plane = computed(() => moved.value ?? base.plane ?? { axis: 2, position: 0 });
/** Round positions, so that the planes through a body's middle can be met. */
const track = computed(() => {
  const [low, high] = [base.focus.min, base.focus.max].map((corner) => corner[plane.value.axis]);
  const step = roundStep((high - low) / LEAST_POSITIONS);
  const multiple = (count: number): number => Number((count * step).toPrecision(12));
  return {
    step,
    min: multiple(Math.ceil(low / step - 1e-6)),
    max: multiple(Math.floor(high / step + 1e-6)),
  };
});

const valueOf = (event: Event): number => (event.target as HTMLInputElement).valueAsNumber;

function turn(axis: number): void {
  const middle = (base.focus.min[axis] + base.focus.max[axis]) / 2;
  moved.value = axis === base.plane?.axis ? undefined : { axis, position: middle };
}
</script>

<template>
  <div class="toolbar">
    <div class="group">
      <NCheckbox v-model:checked="project.view.showsSlice" size="small">Slice</NCheckbox>
      <NRadioGroup
        :value="plane.axis"
        :disabled="!project.view.showsSlice"
        size="small"
        name="axis"
        role="radiogroup"
        aria-label="Slice axis"
        @update:value="turn"
      >
        <NRadioButton v-for="(name, axis) in AXES" :key="name" :value="axis" :label="name" />
      </NRadioGroup>
      <input
        type="range"
        aria-label="Slice position"
        v-bind="track"
        :value="plane.position"
        :disabled="!project.view.showsSlice"
        @input="moved = { axis: plane.axis, position: valueOf($event) }"
      />
      <output class="muted"
        >{{ AXES[plane.axis] }} = {{ formatTick(plane.position, track.step) }}</output
      >
    </div>
    <div v-if="isResult" class="group">
      <NCheckbox v-model:checked="project.view.showsVortices" size="small">Vortices</NCheckbox>
      <input
        type="range"
        aria-label="Level of the Q-criterion"
        :min="-DECADES"
        max="0"
        step="0.1"
        :value="Math.log10(share)"
        :disabled="!project.view.showsVortices"
        @input="share = 10 ** valueOf($event)"
      />
      <output class="muted">{{
        level === undefined ? '' : `Q = ${formatNumber(level, 2)}`
      }}</output>
    </div>
  </div>
</template>

<style scoped>
.toolbar {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 16px;
  padding: 5px 12px;
  border-bottom: var(--rule);
  white-space: nowrap;
}

.group {
  display: flex;
  flex: 1 1 auto;
  align-items: center;
  gap: 8px;
  max-width: 480px;
}

input {
  flex: 1 1 auto;
  width: 70px;
  accent-color: var(--accent);
}

output {
  width: 68px;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}
</style>
