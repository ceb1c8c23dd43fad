<script setup lang="ts">
import { Columns2 } from '@lucide/vue';
import EmptyState from '../layout/EmptyState.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useComparisonStore } from '../stores/comparison.ts';
import LinkedViews from '../viewport/LinkedViews.vue';
import InputDifferences from './InputDifferences.vue';
import OverlaidPlots from './OverlaidPlots.vue';
import ResultDifferences from './ResultDifferences.vue';

defineProps<{ current: OpenCase }>();
const comparison = useComparisonStore();
</script>

<template>
  <div
    v-if="comparison.chosen.length > 1"
    class="comparison"
    :style="{ '--runs': comparison.chosen.length }"
  >
    <LinkedViews class="views" :runs="comparison.chosen" />
    <OverlaidPlots class="plots" :runs="comparison.chosen" />
    <aside aria-label="Differences" tabindex="0">
      <ResultDifferences :runs="comparison.chosen" />
      <InputDifferences :runs="comparison.chosen" />
    </aside>
  </div>
  <EmptyState
    v-else
    :icon="Columns2"
    :title="comparison.candidates.length > 1 ? 'Choose two to four runs' : 'Nothing to compare yet'"
    :hint="
      comparison.candidates.length > 1
        ? 'Tick them in the list. They may be of different cases.'
        : 'Once two runs have results, their pictures, plots, forces and inputs are shown here side by side.'
    "
  />
</template>

<style scoped>
.comparison {
  display: grid;
  grid-template: minmax(0, 3fr) minmax(0, 2fr) / minmax(0, 1fr) calc(
      190px + var(--runs) * clamp(62px, 4.4vw, 90px)
    );
}

.views {
  min-width: 0;
  min-height: 0;
}

.plots {
  grid-row: 2;
  border-top: var(--rule);
}

aside {
  grid-area: 1 / 2 / 3;
  padding-bottom: 12px;
  overflow-y: auto;
  border-left: var(--rule);
}

aside :deep(table) {
  table-layout: fixed;
  font-size: 12px;
}

aside :deep(table :is(th, td)) {
  padding: 3px 12px 3px 0;
  vertical-align: top;
}

aside :deep(table th:first-child) {
  width: 118px;
  padding: 3px 4px 3px 14px;
}
</style>
