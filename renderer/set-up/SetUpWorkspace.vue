<script setup lang="ts">
import BodyPanel from '../bodies/BodyPanel.vue';
import BodyView from '../bodies/BodyView.vue';
import SegmentedControl from '../layout/SegmentedControl.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useProjectStore } from '../stores/project.ts';
import ViewportPanel from '../viewport/ViewportPanel.vue';
import CasePanel from './CasePanel.vue';

const project = useProjectStore();
defineProps<{ current: OpenCase }>();
</script>

<template>
  <div class="set-up">
    <CasePanel :current />
    <div class="view">
      <SegmentedControl
        v-model="project.view.setUp.subject"
        label="Picture"
        :options="[
          { value: 'bodies', label: 'Geometry' },
          { value: 'mesh', label: 'Mesh' },
        ]"
      /><template v-if="project.view.setUp.subject === 'bodies'"
        ><BodyView :key="current.id" :current /><BodyPanel :current /></template
      ><ViewportPanel v-else subject="mesh" />
    </div>
  </div>
</template>

<style scoped>
.set-up {
  display: grid;
  grid-template: minmax(0, 1fr) / 330px minmax(0, 1fr);
}

.view {
  display: grid;
  grid-template-rows: auto minmax(0, 1fr) auto;
  border-left: var(--rule);
}
</style>
