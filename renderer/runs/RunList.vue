<script setup lang="ts">
import { formatConditions } from '../../solver/display/format.ts';
import ListRow from '../layout/ListRow.vue';
import PanelSection from '../layout/PanelSection.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useRunStore } from '../stores/runs.ts';
import StateBadge from './StateBadge.vue';

defineProps<{ current: OpenCase }>();
const runs = useRunStore();
</script>

<template>
  <PanelSection title="Runs">
    <ul v-if="runs.ofCase.length > 0">
      <ListRow
        v-for="run in runs.ofCase"
        :key="run.id"
        :selected="run === runs.selected"
        @select="runs.select(run.id)"
      >
        <span class="muted">{{ run.id }}</span>
        <span class="conditions truncated" :title="formatConditions(run.conditions)">
          {{ formatConditions(run.conditions) }}
        </span>
        <StateBadge :state="run.state" />
      </ListRow>
    </ul>
    <p v-else class="muted">This case has not been run yet.</p>
  </PanelSection>
</template>

<style scoped>
ul {
  max-height: 16vh;
  margin-bottom: 8px;
  overflow-y: auto;
}

.conditions {
  flex: 1;
}

p {
  padding: 0 14px 14px;
}
</style>
