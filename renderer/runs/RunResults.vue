<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import { formatCount, formatNumber } from '../../solver/display/format.ts';
import FactList from '../layout/FactList.vue';
import PanelSection from '../layout/PanelSection.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useHistoryStore } from '../stores/history.ts';
import { useRunStore } from '../stores/runs.ts';
import BodyForces from './BodyForces.vue';
import { runStates } from './run-states.ts';
import StateBadge from './StateBadge.vue';
import { summaryFacts } from '../../solver/display/summary-facts.ts';

const { run, current } = defineProps<{ run: Run; current: OpenCase }>();
const history = useHistoryStore();
const runs = useRunStore();

const latest = computed(() => history.rows.at(-1));
const drag = computed(() => (run.summary ? run.summary.forces?.cd : latest.value?.cd) ?? undefined);
const bodies = computed(() => run.summary?.forces?.bodies ?? []);
const look = computed(() => runStates[run.state]);
const remark = computed(() => run.error ?? run.summary?.failure?.message ?? look.value.remark);
const warnings = computed(() => {
  const source = run.state === 'running' ? runs.progress : run.summary;
  return source?.warnings?.filter((warning) => warning !== remark.value);
});
const groups = computed(() => {
  if (run.summary) return summaryFacts(run.summary);
  if (!latest.value) return [];
  const reference = drag.value === undefined ? null : history.reference;
  const sizes = reference && [
    { label: 'Reference length', value: formatNumber(reference.length) },
    { label: 'Reference area', value: formatNumber(reference.area) },
  ];
  return [
    ...(sizes ? [sizes] : []),
    [
      { label: 'Steps', value: formatCount(latest.value.step) },
      { label: 'Residual', value: formatNumber(latest.value.residual, 3) },
    ],
  ];
});
</script>

<template>
  <PanelSection title="Results">
    <template #actions>
      <small class="muted">Run {{ run.id }} · <StateBadge :state="run.state" /></small>
    </template>
    <div class="results">
      <p v-if="remark" class="note" :data-tone="look.tone">{{ remark }}</p>
      <p v-for="warning in warnings" :key="warning" class="note" data-tone="caution">
        {{ warning }}
      </p>
      <NButton v-if="run.summary?.shedding" size="small" @click="runs.startUnsteady(current)">
        Run it unsteady
      </NButton>
      <dl v-if="drag !== undefined" class="drag">
        <dt>Drag coefficient</dt>
        <dd aria-label="Drag coefficient">{{ formatNumber(drag) }}</dd>
      </dl>
      <template v-for="(facts, index) in groups" :key="index">
        <FactList :facts class="group" />
        <BodyForces v-if="index === 0 && bodies.length > 1" :bodies class="group" />
      </template>
      <NButton
        v-if="run.summary && !run.summary.failure"
        size="small"
        title="Runs the case as it now stands, starting from this run's solution"
        :disabled="current.issues.length > 0"
        @click="runs.start(current, run.id)"
      >
        Start from this result
      </NButton>
      <details class="group">
        <summary class="muted">
          {{
            run.text === current.text ? 'Case file used' : 'Case file used (differs from the case)'
          }}
        </summary>
        <small class="muted">{{ new Date(run.createdAt).toLocaleString() }}</small>
        <pre>{{ run.text }}</pre>
      </details>
    </div>
  </PanelSection>
</template>

<style scoped>
.results {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 7px;
  padding: 0 14px 14px;
  overflow-y: auto;
}

.drag {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  font-weight: 500;
}

.drag dd {
  font-size: 24px;
  font-weight: 600;
  font-variant-numeric: tabular-nums;
  line-height: 1.2;
}

.group:not(:first-child) {
  padding-top: 7px;
  border-top: 1px solid var(--grid);
}

summary {
  cursor: pointer;
}

pre {
  margin: 4px 0 0;
  padding: 8px;
  overflow-x: auto;
  border-radius: 5px;
  background: var(--ground);
  font: 11px/1.6 var(--monospace);
}
</style>
