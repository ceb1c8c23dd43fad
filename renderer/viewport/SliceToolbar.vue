<script setup lang="ts">
import { NCheckbox } from 'naive-ui';
import type { AxisPlane, Picture } from '../../solver/index.ts';
import { formatNumber } from '../../solver/display/format.ts';
import { useProjectStore } from '../stores/project.ts';
import PlanePicker from './PlanePicker.vue';

/** Decades below the peak of the Q-criterion that its slider reaches. */
const DECADES = 4;
const LOADS: Record<string, string> = {
  cp: 'pressure',
  pressure: 'pressure',
  cf: 'friction',
  shear: 'friction',
  heatFlux: 'heat flux',
};

defineProps<{ base: Picture; isResult: boolean; level?: number; loads: string[]; load?: string }>();
const moved = defineModel<AxisPlane | undefined>('plane');
const share = defineModel<number>('share', { required: true });
const project = useProjectStore();

const valueOf = (event: Event): number => (event.target as HTMLInputElement).valueAsNumber;
</script>

<template>
  <div class="sliders">
    <div>
      <NCheckbox v-model:checked="project.view.display.showsSlice" size="small">Slice</NCheckbox>
      <PlanePicker
        v-model="moved"
        noun="Slice"
        :usual="base.plane"
        :within="base.focus"
        :disabled="!project.view.display.showsSlice"
      />
    </div>
    <div v-if="isResult">
      <NCheckbox v-model:checked="project.view.display.showsVortices" size="small"
        >Vortices</NCheckbox
      >
      <input
        type="range"
        aria-label="Level of the Q-criterion"
        :min="-DECADES"
        max="0"
        step="0.1"
        :value="Math.log10(share)"
        :disabled="!project.view.display.showsVortices"
        @input="share = 10 ** valueOf($event)"
      />
      <output class="muted">{{
        level === undefined ? '' : `Q = ${formatNumber(level, 2)}`
      }}</output>
    </div>
    <select
      v-if="loads.length > 1"
      aria-label="Wall colours"
      :value="load"
      @change="project.view.display.load = ($event.target as HTMLSelectElement).value"
    >
      <option v-for="name in loads" :key="name" :value="name">Wall: {{ LOADS[name] }}</option>
    </select>
  </div>
</template>
