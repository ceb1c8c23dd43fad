<script setup lang="ts">
import { FolderOpen } from '@lucide/vue';
import { NButton } from 'naive-ui';
import type { ShellBridge } from '../../electron/shell/bridge.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';

const project = useProjectStore();
const runs = useRunStore();
const { shell } = window as { shell?: ShellBridge };
</script>

<template>
  <header>
    <img src="../../resources/icons/icon.svg" alt="" width="22" height="22" />
    <h1>Cutwater</h1>
    <span class="project truncated" :title="project.folder">{{ project.name }}</span>
    <NButton v-if="shell" size="tiny" quaternary @click="shell.chooseProject()">
      <template #icon><FolderOpen /></template>
      Open project…
    </NButton>
    <p v-if="runs.isDisconnected" class="note" data-tone="bad" role="alert">
      Cutwater has quit or cannot be reached. Changes made now are not saved.
    </p>
    <p v-else-if="project.complaint" class="note" data-tone="bad" role="alert">
      <span class="truncated" :title="project.complaint">{{ project.complaint }}</span>
      <NButton size="tiny" text @click="project.complaint = undefined">Dismiss</NButton>
    </p>
  </header>
</template>

<style scoped>
header {
  display: flex;
  align-items: center;
  gap: 9px;
  height: 42px;
  padding: 0 14px;
  border-bottom: var(--rule);
  background: var(--panel);
}

h1 {
  font-size: 14px;
  font-weight: 650;
}

.project {
  margin-left: 3px;
  padding-left: 12px;
  border-left: var(--rule);
  color: var(--muted);
}

.note {
  display: flex;
  gap: 14px;
  max-width: 60%;
  margin-left: auto;
  padding-block: 4px;
}
</style>
