<script setup lang="ts">
import type { OpenCase } from '../stores/cases.ts';
import { useSetUpStore } from '../stores/set-up.ts';
import InitialProfiles from '../viewport/InitialProfiles.vue';
import CaseDrawer from './CaseDrawer.vue';
import PropertyPanel from './PropertyPanel.vue';
import SetUpView from './SetUpView.vue';

defineProps<{ current: OpenCase }>();
const setUp = useSetUpStore();
</script>

<template>
  <div class="set-up" data-edits-case>
    <PropertyPanel :current />
    <div class="view">
      <SetUpView :key="current.id" :current />
      <InitialProfiles v-if="setUp.sheet.survey?.profiles.length" :survey="setUp.sheet.survey" />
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

.view:has(> .profiles) {
  grid-template-rows: minmax(0, 1fr) minmax(0, 1fr) auto;
}
</style>
