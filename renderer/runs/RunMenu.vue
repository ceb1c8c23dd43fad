<script setup lang="ts">
import { Ellipsis, FileText, Server, StepForward } from '@lucide/vue';
import { ref } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import { canResume } from '../../solver/display/run-states.ts';
import PopoverPanel from '../layout/PopoverPanel.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useJobStore } from '../stores/jobs.ts';
import { useRunStore } from '../stores/runs.ts';
import RunInputs from './RunInputs.vue';

const { run, current } = defineProps<{ run: Run; current: OpenCase }>();
const runs = useRunStore();
const jobs = useJobStore();
const showsInputs = ref(false);

const exportRun = (): Promise<void> =>
  jobs.propose({
    subject: { runId: run.id, goesOn: canResume(run) },
    title: `${current.name}, run ${run.id}`,
  });
</script>

<template>
  <PopoverPanel v-slot="{ close }" label="More for this run" :icon="Ellipsis" is-icon-only>
    <div @click="close">
      <button class="menu-item" @click="showsInputs = true">
        <FileText :size="15" />Show its inputs
      </button>
      <button
        class="menu-item"
        title="Runs the case as it now stands, starting from this run's solution"
        :disabled="!run.summary || Boolean(run.summary.failure) || current.issues.length > 0"
        @click="runs.start(current, run.id)"
      >
        <StepForward :size="15" />Start from this result
      </button>
      <button class="menu-item" @click="exportRun">
        <Server :size="15" />Export for a cluster…
      </button>
    </div>
  </PopoverPanel>
  <RunInputs v-if="showsInputs" :run :current @close="showsInputs = false" />
</template>

<style scoped>
.popover {
  margin-inline: 4px -8px;
}
</style>
