<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { formatCount } from '../../solver/display/format.ts';
import FormDialog from '../projects/FormDialog.vue';
import { useJobStore, type JobDraft } from '../stores/jobs.ts';

const COUNTS = [
  { key: 'nodes', label: 'Nodes' },
  { key: 'ranksPerNode', label: 'Ranks per node' },
  { key: 'threads', label: 'Threads per rank' },
] as const;
const SET_UP_HINT = 'module load openmpi\nexport SLURM_MPI_TYPE=pmix\n#SBATCH --mem=16G';

const { draft } = defineProps<{ draft: JobDraft }>();
const jobs = useJobStore();

const resources = reactive({ ...draft.resources });
const canGoOn = 'goesOn' in draft.subject && draft.subject.goesOn;
const goesOn = ref(canGoOn);
const cores = computed(() => resources.nodes * resources.ranksPerNode * resources.threads);
const isEdited = computed(() => JSON.stringify(resources) !== JSON.stringify(draft.resources));

const act = (): Promise<void> =>
  jobs.save({ ...draft.subject, ...(canGoOn && { goesOn: goesOn.value }) }, resources);
</script>

<template>
  <FormDialog title="Export for a cluster" verb="Export" :act :width="540" :is-edited>
    <p>
      <b>{{ draft.title }}</b>
      <span class="muted line">
        A zip of the case, its files and a Slurm
        {{ draft.isSweep ? 'job array, with a task for each point' : 'script' }}.
      </span>
    </p>
    <div v-if="canGoOn">
      <label class="check">
        <input v-model="goesOn" type="checkbox" />
        {{ draft.isSweep ? 'Only the points that have not ended' : 'Go on from where it stopped' }}
      </label>
    </div>
    <div class="row">
      <label v-for="({ key, label }, index) in COUNTS" :key>
        {{ label }}
        <input v-model="resources[key]" type="number" min="1" required :autofocus="index === 0" />
      </label>
      <label>
        Wall time, hours
        <input v-model="resources.hours" type="number" min="0.1" step="any" required />
      </label>
    </div>
    <p class="muted small" role="status">
      <template v-if="cores > 0">
        {{ formatCount(cores) }} {{ cores === 1 ? 'core' : 'cores'
        }}{{ draft.isSweep ? ' for each point' : '' }}.
      </template>
      A run that is out of time stops at a checkpoint; submit it again to go on.
    </p>
    <div class="row">
      <label>
        Partition
        <input
          v-model="resources.partition"
          placeholder="The cluster’s default"
          spellcheck="false"
        />
      </label>
      <label>
        Account
        <input v-model="resources.account" placeholder="Your default" spellcheck="false" />
      </label>
    </div>
    <label>
      Set-up lines
      <textarea v-model="resources.setUp" rows="3" :placeholder="SET_UP_HINT" spellcheck="false" />
    </label>
    <p class="muted small">They run first, and must leave <code>cutwater</code> on the path.</p>
  </FormDialog>
</template>

<style scoped>
b {
  font-weight: 600;
}

.line {
  display: block;
}

.row {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 10px;
}

.row label {
  display: grid;
  gap: 4px;
  font-weight: 500;
}

.small {
  margin-top: -6px;
  font-size: 12px;
}

textarea {
  padding-block: 5px;
  resize: vertical;
}

textarea,
code {
  font-family: var(--monospace);
  font-size: 12px;
}
</style>
