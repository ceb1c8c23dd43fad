<script setup lang="ts">
import { Cpu, FolderInput, Server } from '@lucide/vue';
import { onMounted, reactive, useTemplateRef } from 'vue';
import { backend } from '../api/client.ts';
import { oneAtATime } from '../api/one-at-a-time.ts';
import PopoverPanel from '../layout/PopoverPanel.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useJobStore } from '../stores/jobs.ts';

const FIELDS = [
  { key: 'ranks', label: 'MPI ranks', usual: '1' },
  { key: 'threads', label: 'Threads for each', usual: 'auto' },
] as const;

const { current } = defineProps<{ current: OpenCase }>();
const jobs = useJobStore();
const form = useTemplateRef('form');
/** A field that has been emptied holds text. */
const typed = reactive<{ ranks?: number | ''; threads?: number | '' }>({});

const load = async (): Promise<unknown> =>
  Object.assign(typed, { threads: '' }, await backend.runs.compute.query());

const keep = oneAtATime(async () => {
  if (!form.value?.checkValidity()) return void (await load());
  const { ranks, threads } = typed;
  await backend.runs.setCompute.mutate({ ranks: ranks || 1, threads: threads || undefined });
});

const exportCase = (): Promise<void> =>
  jobs.propose({ subject: { caseId: current.id }, title: current.name });

onMounted(load);
</script>

<template>
  <PopoverPanel v-slot="{ close }" label="Cores and clusters" :icon="Cpu" is-icon-only>
    <form ref="form" @change="keep" @submit.prevent>
      <p class="muted">On this machine, from the next run</p>
      <label v-for="{ key, label, usual } in FIELDS" :key>
        {{ label }}
        <input v-model="typed[key]" type="number" min="1" max="256" :placeholder="usual" />
      </label>
    </form>
    <div @click="close">
      <button class="menu-item" :disabled="current.issues.length > 0" @click="exportCase">
        <Server :size="15" />Export for a cluster…
      </button>
      <button class="menu-item" @click="jobs.isChoosingResults = true">
        <FolderInput :size="15" />Import results…
      </button>
    </div>
  </PopoverPanel>
</template>

<style scoped>
form {
  display: grid;
  gap: 6px;
  margin-bottom: 4px;
  padding: 4px 9px 9px;
  border-bottom: var(--rule);
}

p {
  font-size: 12px;
}

label {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 16px;
}

input {
  width: 72px;
}
</style>
