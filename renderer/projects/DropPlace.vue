<script setup lang="ts">
import { FileUp } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { projectKey } from '../api/address.ts';
import { chooseFiles } from '../cases/choose-files.ts';
import { useCaseStore } from '../stores/cases.ts';
import { useFileStore } from '../stores/files.ts';
import { useJobStore } from '../stores/jobs.ts';
import FlowSketch from './FlowSketch.vue';

const cases = useCaseStore();
const files = useFileStore();
const jobs = useJobStore();
</script>

<template>
  <section aria-label="Start from a file">
    <FlowSketch class="sketch" />
    <h2>Drop a shape here</h2>
    <p>Get its drag, its lift and the flow round it, with no mesh to build.</p>
    <div class="buttons">
      <NButton
        type="primary"
        :loading="files.reading !== undefined"
        @click="chooseFiles(files.open)"
      >
        <template #icon><FileUp :size="16" /></template>
        Open file
      </NButton>
      <NButton v-if="projectKey" @click="cases.addBlank">Blank case</NButton>
      <NButton v-if="projectKey" @click="jobs.isChoosingResults = true">Import results</NButton>
    </div>
    <p class="muted formats">
      STL, OBJ, PLY, STEP, IGES, DXF, CSV, airfoil tables, meshes and case files
    </p>
  </section>
</template>

<style scoped>
section {
  position: relative;
  isolation: isolate;
  display: grid;
  align-content: center;
  min-height: clamp(190px, 23vh, 250px);
  padding: 22px 30px;
  overflow: hidden;
  border: 1.5px dashed color-mix(in srgb, var(--accent) 50%, var(--line));
  border-radius: 12px;
  background: linear-gradient(100deg, var(--panel) 35%, var(--selected));
}

.sketch {
  position: absolute;
  inset: 0 0 0 auto;
  z-index: -1;
  width: 52%;
  height: 100%;
  mask-image: linear-gradient(to right, transparent, #000 26%);
}

h2 {
  font-size: 24px;
  font-weight: 650;
  letter-spacing: -0.015em;
}

p {
  max-width: 58%;
  font-size: 14px;
}

.buttons {
  display: flex;
  gap: 8px;
  margin: 16px 0 14px;
}

.formats {
  font-size: 12px;
}
</style>
