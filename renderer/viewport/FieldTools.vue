<script setup lang="ts">
import { Grid3x3, MoveUpRight, Radar, Wind } from '@lucide/vue';
import { computed } from 'vue';
import { fieldLook, inOfferedOrder } from '../../solver/display/fields.ts';
import { useProjectStore } from '../stores/project.ts';
import ColourOptions from './ColourOptions.vue';
import { fieldOf } from './result-views.ts';
import ToolToggle from './ToolToggle.vue';
import type { Colours } from './use-colours.ts';
import type { Result } from './use-result.ts';

const LAYERS = [
  { name: 'showsContours', label: 'Contours', icon: Radar },
  { name: 'showsStreamlines', label: 'Streamlines', icon: Wind },
  { name: 'showsVectors', label: 'Vectors', icon: MoveUpRight },
  { name: 'showsEdges', label: 'Cell edges', icon: Grid3x3 },
] as const;

const { results } = defineProps<{ results: Result[]; colours: Colours }>();
const project = useProjectStore();

const known = computed(() =>
  results.flatMap(({ run, about }) =>
    run.value && about.value ? [{ run: run.value, about: about.value }] : [],
  ),
);
const layers = computed(() => {
  const hasVelocity = known.value.some(({ about }) => about.quantities?.includes('speed'));
  return LAYERS.filter(
    ({ name }) => hasVelocity || name === 'showsContours' || name === 'showsEdges',
  );
});
/** By label, which the vorticity of a 2D run shares with that of a 3D one. */
const fields = computed(() => {
  const names = inOfferedOrder(known.value.flatMap(({ about }) => about.quantities ?? []));
  return new Map(names.map((name) => [fieldLook(name).label, name]));
});
const field = computed({
  get() {
    const { field: chosen = '' } = project.view.display;
    const [{ run, about }] = known.value;
    const names = [chosen, fieldOf(run, about, chosen)];
    return names.map((name) => fields.value.get(fieldLook(name).label)).find(Boolean);
  },
  set: (name) => (project.view.display.field = name),
});
</script>

<template>
  <template v-if="known.length > 0">
    <select v-model="field" aria-label="Field">
      <option v-for="[label, name] in fields" :key="name" :value="name">{{ label }}</option>
    </select>
    <div v-if="known.some(({ about }) => about.dimension > 1)" class="tool-group">
      <ColourOptions :colours />
      <ToolToggle
        v-for="{ name, label, icon } in layers"
        :key="name"
        v-model="project.view.display[name]"
        :label
        :icon
      />
    </div>
  </template>
</template>
