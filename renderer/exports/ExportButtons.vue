<script setup lang="ts">
import { Download, FileText } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import PopoverPanel from '../layout/PopoverPanel.vue';
import { captureResult, shownResult } from '../viewport/capture.ts';
import { choicesFor, reportChoice } from './choices.ts';
import { useExports } from './use-exports.ts';

const { run } = defineProps<{ run: Run }>();
const exports = useExports();
const groups = computed(() =>
  choicesFor(run, {
    picture: captureResult.value !== undefined,
    slice: shownResult.value?.plane !== undefined,
  }),
);
</script>

<template>
  <div class="exports" role="group" aria-label="Report and export">
    <NButton
      size="small"
      title="Save a report on this run, as one HTML file that prints well"
      :loading="exports.isPending(run, reportChoice)"
      aria-label="Report"
      @click="exports.save(run, reportChoice)"
    >
      <template #icon><FileText :size="15" /></template>Report
    </NButton>
    <PopoverPanel v-slot="{ close }" label="Export" :icon="Download">
      <div v-for="group in groups" :key="group[0].item" class="group">
        <button
          v-for="choice in group"
          :key="choice.item"
          class="menu-item"
          :disabled="exports.isPending(run, choice)"
          @click="
            close();
            exports.save(run, choice);
          "
        >
          {{ choice.label }} <span class="muted">{{ choice.format }}</span>
        </button>
      </div>
    </PopoverPanel>
  </div>
</template>

<style scoped>
.exports {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  padding: 8px 14px;
  border-top: var(--rule);
}

.n-button,
.popover {
  flex: 1;
}

.popover :deep(.trigger) {
  flex: 1;
  justify-content: center;
  border: 1px solid var(--border);
}

.group + .group {
  margin-top: 4px;
  padding-top: 4px;
  border-top: var(--rule);
}

.menu-item {
  justify-content: space-between;
  min-width: 200px;
}

.menu-item span {
  font-size: 11px;
}
</style>
