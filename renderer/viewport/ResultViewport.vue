<script setup lang="ts">
import type { Run } from '../../electron/backend/project/runs.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';
import SurfaceView from '../surface/SurfaceView.vue';
import ViewportPanel from './ViewportPanel.vue';

const project = useProjectStore();
const runs = useRunStore();
defineProps<{ run: Run }>();
</script>

<template>
  <SurfaceView
    v-if="project.view.display.subject === 'surface' && runs.hasSurface"
    :key="run.id"
    :run
  /><ViewportPanel v-else subject="result" />
</template>
