<script setup lang="ts">
import type { Run } from '../../electron/backend/project/runs.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';
import SurfaceView from '../surface/SurfaceView.vue';
import FieldView from './FieldView.vue';

defineProps<{ run: Run }>();
const project = useProjectStore();
const runs = useRunStore();
</script>

<template>
  <SurfaceView
    v-if="project.view.display.subject === 'surface' && runs.hasSurface"
    :key="run.id"
    :run
  />
  <FieldView v-else :run />
</template>
