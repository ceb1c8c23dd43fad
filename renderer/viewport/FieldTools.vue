<script setup lang="ts">
import { NCheckbox } from 'naive-ui';
import { useProjectStore } from '../stores/project.ts';
import { fieldLook } from '../../solver/display/fields.ts';

defineProps<{ fields: string[]; field: string }>();
const project = useProjectStore();
</script>

<template>
  <select
    aria-label="Field"
    :value="field"
    @change="project.view.display.field = ($event.target as HTMLSelectElement).value"
  >
    <option v-for="name in fields" :key="name" :value="name">{{ fieldLook(name).label }}</option>
  </select>
  <NCheckbox v-model:checked="project.view.display.showsEdges" size="small">Cell edges</NCheckbox>
  <NCheckbox
    v-if="fields.includes('velocityY')"
    v-model:checked="project.view.display.showsStreamlines"
    size="small"
    >Streamlines</NCheckbox
  >
</template>
