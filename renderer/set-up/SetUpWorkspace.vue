<script setup lang="ts">
import type { OpenCase } from '../stores/cases.ts';
import CaseDrawer from './CaseDrawer.vue';
import PropertyPanel from './PropertyPanel.vue';
import SetUpView from './SetUpView.vue';

defineProps<{ current: OpenCase }>();
</script>

<template>
  <div class="set-up" data-edits-case>
    <PropertyPanel :current />
    <div class="view">
      <SetUpView :key="current.id" :current />
      <CaseDrawer :current />
    </div>
  </div>
</template>

<style scoped>
.set-up {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(330px, 20vw, 400px) minmax(0, 1fr);
}

.view {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  border-left: var(--rule);
}
</style>
