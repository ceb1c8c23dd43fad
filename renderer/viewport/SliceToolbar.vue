<script setup lang="ts">
import { computed } from 'vue';
import type { AxisPlane } from '../../solver/index.ts';
import { useProjectStore } from '../stores/project.ts';
import { sliceBox } from './result-views.ts';
import SliceTools from './SliceTools.vue';
import SpaceOptions from './SpaceOptions.vue';
import { loadsOn, PLAIN } from './use-colours.ts';
import type { Result } from './use-result.ts';

const LOADS: Record<string, string> = {
  cp: 'pressure',
  pressure: 'pressure',
  cf: 'friction',
  shear: 'friction',
  yPlus: 'y+',
  heatFlux: 'heat flux',
  scalar: 'scalar',
  wallFlux: 'flux',
  [PLAIN]: 'plain',
};

const { result } = defineProps<{ result: Result }>();
const plane = defineModel<AxisPlane | undefined>('plane');
const project = useProjectStore();

const about = computed(() => result.about.value);
const loads = computed(() => [...loadsOn(result.shown.value?.answers.lastWall), PLAIN]);
const load = computed({
  get: () => loads.value.find((name) => name === project.view.display.load) ?? loads.value[0],
  set: (name) => (project.view.display.load = name),
});
</script>

<template>
  <div v-if="about" class="toolbar">
    <SliceTools
      v-model:plane="plane"
      v-model:is-shown="project.view.display.showsSlice"
      :about
      :within="sliceBox(about, project.view.display.extent)"
    />
    <div class="rest">
      <select v-if="loads.length > 1" v-model="load" aria-label="Wall colours">
        <option v-for="name in loads" :key="name" :value="name">Wall: {{ LOADS[name] }}</option>
      </select>
      <label class="check">
        <input v-model="project.view.display.showsIso" type="checkbox" />Iso-surface
      </label>
      <SpaceOptions :result />
    </div>
  </div>
</template>

<style scoped>
.toolbar {
  min-height: 37px;
  padding-block: 4px;
}

.rest {
  display: flex;
  align-items: center;
  gap: 10px;
  margin-left: auto;
}
</style>
