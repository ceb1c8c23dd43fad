<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref, watchEffect } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import { backend } from '../api/client.ts';
import ModalDialog from '../layout/ModalDialog.vue';
import { useCaseStore, type OpenCase } from '../stores/cases.ts';
import { useNoticeStore } from '../stores/notices.ts';
import { useProjectStore } from '../stores/project.ts';
import { startOf } from './lineage.ts';

const { run, current } = defineProps<{ run: Run; current: OpenCase }>();
const emit = defineEmits<{ close: [] }>();
const [cases, project, notices] = [useCaseStore(), useProjectStore(), useNoticeStore()];

const inputs = ref<string>();
watchEffect(async () => (inputs.value = await backend.runs.inputs.query({ runId: run.id })));

const isSame = computed(() => inputs.value === current.draft);
const lines = computed(() => {
  const now = new Set(current.draft.split('\n'));
  return (inputs.value ?? '')
    .trimEnd()
    .split('\n')
    .map((text) => ({ text, differs: !now.has(text) }));
});

function putBack(): void {
  const [item, before] = [current, current.draft];
  cases.edit(item, inputs.value ?? before);
  notices.notify({
    text: `The case now has the inputs of run ${run.id}.`,
    action: { label: 'Undo', act: () => cases.edit(item, before) },
  });
  emit('close');
  project.view.workspace = 'set-up';
}
</script>

<template>
  <ModalDialog :title="`Inputs of run ${run.id}`" :width="640" @close="$emit('close')">
    <p class="muted">
      Asked for on {{ new Date(run.createdAt).toLocaleString()
      }}{{ startOf(run) ? `, starting from run ${startOf(run)}` : '' }}.
      {{
        isSame
          ? 'The case still has these inputs.'
          : 'The case differs now; lines that it lacks are marked.'
      }}
    </p>
    <pre><span v-for="({ text, differs }, i) in lines" :key="i" :class="{ differs }">{{ text }}</span></pre>
    <template #footer>
      <NButton type="primary" :disabled="isSame || inputs === undefined" @click="putBack">
        Put them back into the case
      </NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
pre {
  margin: 10px 0 0;
  padding: 8px 0;
  border-radius: 5px;
  background: var(--ground);
  font: 12px/1.6 var(--monospace);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}

span {
  display: block;
  min-height: 1lh;
  padding: 0 10px;
}

.differs {
  background: var(--selected);
  box-shadow: inset 3px 0 var(--accent);
}
</style>
