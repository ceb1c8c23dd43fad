<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, shallowRef, watch } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import type { FollowUp } from '../../electron/backend/runs/follow-ups.ts';
import { ERROR_SCOPE, formatWithin, marginText } from '../../solver/display/error-bars.ts';
import { summaryFacts } from '../../solver/display/summary-facts.ts';
import { turbulenceAccuracy } from '../../solver/display/turbulence-accuracy.ts';
import { backend } from '../api/client.ts';
import FactList from '../layout/FactList.vue';
import PanelSection from '../layout/PanelSection.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useHistoryStore } from '../stores/history.ts';
import { useRunStore } from '../stores/runs.ts';
import BodyForces from './BodyForces.vue';
import { latestFacts } from './latest-facts.ts';
import RefinementChange from './RefinementChange.vue';
import RunMenu from './RunMenu.vue';
import RunRemedies from './RunRemedies.vue';
import StateBadge from './StateBadge.vue';

const { run } = defineProps<{ run: Run; current: OpenCase }>();
const history = useHistoryStore();
const runs = useRunStore();

const followUps = shallowRef<FollowUp[]>([]);
watch(
  () => run,
  async (asked) => {
    const found = await backend.runs.followUps.query({ runId: asked.id });
    if (asked === run) followUps.value = found;
  },
  { immediate: true },
);
const remedies = computed(() => followUps.value.filter(({ isRemedy }) => isRemedy));
const sequels = computed(() => followUps.value.filter(({ isRemedy }) => !isRemedy));

const progress = computed(() => (run.state === 'running' ? runs.progress : undefined));
const latest = computed(() => history.rows.at(-1));
const drag = computed(() => (run.summary ? run.summary.forces?.cd : latest.value?.cd) ?? undefined);
const error = computed(() => run.summary?.error?.cd);
const bodies = computed(() => run.summary?.forces?.bodies ?? []);
const fault = computed(() => run.error ?? run.summary?.failure?.message);
const warnings = computed(() =>
  (progress.value ?? run.summary)?.warnings?.filter((warning) => warning !== fault.value),
);
const groups = computed(() =>
  run.summary
    ? summaryFacts(run.summary)
    : latestFacts(run.conditions, latest.value, history.reference, progress.value?.size),
);
</script>

<template>
  <PanelSection title="Results">
    <template #actions>
      <small class="muted state" role="status"
        >Run {{ run.id }} · <StateBadge :state="run.state"
      /></small>
      <RunMenu :run :current />
    </template>
    <div class="results" tabindex="0" role="group" aria-label="Figures of the run">
      <dl v-if="drag !== undefined" class="drag">
        <dt>{{ error ? 'Cd =' : 'Drag coefficient' }}</dt>
        <dd aria-label="Drag coefficient">{{ formatWithin(drag, error) }}</dd>
        <dd v-if="error" class="margin" aria-label="Error of the drag">{{ marginText(error) }}</dd>
      </dl>
      <p v-if="error" class="muted scope">{{ ERROR_SCOPE }}</p>
      <p v-if="run.summary?.wallTreatment" class="muted scope">
        {{ turbulenceAccuracy(run.summary.wallTreatment) }}
      </p>
      <RefinementChange :run />
      <p v-if="fault" class="note" data-tone="bad">{{ fault }}</p>
      <p v-for="warning in warnings" :key="warning" class="note" data-tone="caution">
        {{ warning }}
      </p>
      <RunRemedies v-if="remedies.length > 0" :run :remedies />
      <div v-if="sequels.length > 0" class="sequels">
        <NButton
          v-for="sequel in sequels"
          :key="sequel.label"
          size="small"
          :title="sequel.hint"
          @click="runs.followUp(run, sequel)"
        >
          {{ sequel.label }}
        </NButton>
      </div>
      <template v-for="(facts, index) in groups" :key="index">
        <FactList :facts class="group" />
        <BodyForces v-if="index === 0 && bodies.length > 1" :bodies class="group" />
      </template>
    </div>
  </PanelSection>
</template>

<style scoped>
.results {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 8px;
  padding: 0 14px 14px;
  overflow-y: auto;
}

.drag {
  display: flex;
  align-items: baseline;
  gap: 6px;
  font-weight: 500;
}

.drag dd:last-child {
  margin-left: auto;
}

.drag dd {
  font-size: 24px;
  font-weight: 600;
  font-variant-numeric: tabular-nums;
  line-height: 1.2;
}

.drag dd.margin {
  margin-left: 0;
  font-size: 14px;
  font-weight: 500;
}

.scope {
  margin-top: -4px;
  font-size: 12px;
}

.group {
  padding-top: 7px;
  border-top: 1px solid var(--grid);
}

.state {
  margin-left: auto;
  font-size: 12px;
}

.sequels {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: 6px;
}
</style>
