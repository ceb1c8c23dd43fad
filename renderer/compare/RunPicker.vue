<script setup lang="ts">
import { ArrowUpToLine, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import IconButton from '../layout/IconButton.vue';
import PanelSection from '../layout/PanelSection.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useComparisonStore } from '../stores/comparison.ts';
import RunChoices from './RunChoices.vue';
import RunName from './RunName.vue';

/** With fewer runs, all are in sight. */
const WORTH_SEARCHING = 8;

defineProps<{ current: OpenCase }>();
const comparison = useComparisonStore();
const search = ref('');
const canSearch = computed(() => comparison.candidates.length >= WORTH_SEARCHING);
</script>

<template>
  <PanelSection title="Runs to compare">
    <ul v-if="comparison.chosen.length > 0" aria-label="Compared runs">
      <li v-for="(run, index) in comparison.chosen" :key="run.id">
        <RunName :run :index />
        <span class="muted truncated" :title="comparison.caseNames.get(run.caseId)">{{
          comparison.caseNames.get(run.caseId)
        }}</span>
        <IconButton
          v-if="index > 0"
          :label="`Measure from run ${run.id}`"
          :icon="ArrowUpToLine"
          @click="comparison.makeFirst(run.id)"
        />
        <IconButton
          :label="`Take out run ${run.id}`"
          :icon="X"
          @click="comparison.toggle(run.id)"
        />
      </li>
    </ul>
    <input
      v-if="canSearch"
      v-model="search"
      type="search"
      aria-label="Search runs"
      placeholder="Search runs"
    />
    <RunChoices :current :search="canSearch ? search : ''" />
  </PanelSection>
</template>

<style scoped>
ul {
  flex: none;
  margin-bottom: 6px;
  padding: 0 8px 6px 14px;
  border-bottom: var(--rule);
}

li {
  display: flex;
  align-items: center;
}

li .truncated {
  flex: 1;
  margin-left: 8px;
  font-size: 12px;
}

li button {
  width: 24px;
  height: 24px;
}

input {
  flex: none;
  margin: 2px 12px 4px;
}
</style>
