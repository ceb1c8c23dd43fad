<script setup lang="ts">
import type { Run } from '../../electron/backend/project/runs.ts';
import { computed } from 'vue';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';
import SurfaceView from '../surface/SurfaceView.vue';
import FieldView from './FieldView.vue';
import MeshPicture from './MeshPicture.vue';

const { run } = defineProps<{ run: Run }>();
const project = useProjectStore();
const runs = useRunStore();

const isUnderWay = computed(() => run.state === 'running' || run.state === 'queued');
const hasField = computed(() =>
  isUnderWay.value
    ? runs.progress?.runId === run.id && runs.progress.liveStep !== undefined
    : run.summary !== undefined,
);
</script>

<template>
  <SurfaceView
    v-if="project.view.display.subject === 'surface' && runs.hasSurface"
    :key="run.id"
    :run
  />
  <FieldView v-else-if="hasField" :run />
  <MeshPicture v-else :source="{ subject: 'run-mesh', id: run.id, version: '' }">
    <template #tools>
      <p class="muted">
        {{
          isUnderWay
            ? 'The mesh, until the first field comes.'
            : 'This run left no field. Its mesh:'
        }}
      </p>
    </template>
  </MeshPicture>
</template>
