<script setup lang="ts">
import { ChartLine, Columns2, SlidersHorizontal, Waves } from '@lucide/vue';
import { computed } from 'vue';
import CaseList from '../cases/CaseList.vue';
import CompareWorkspace from '../compare/CompareWorkspace.vue';
import RunPicker from '../compare/RunPicker.vue';
import ResultsWorkspace from '../runs/ResultsWorkspace.vue';
import RunControls from '../runs/RunControls.vue';
import RunList from '../runs/RunList.vue';
import SetUpTree from '../set-up/SetUpTree.vue';
import SetUpWorkspace from '../set-up/SetUpWorkspace.vue';
import UndoButtons from '../set-up/UndoButtons.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';
import StudyList from '../studies/StudyList.vue';
import StudyWorkspace from '../studies/StudyWorkspace.vue';
import { useShortcuts } from './shortcuts.ts';
import TitleBar from './TitleBar.vue';

/** Each has a list under the cases, and the rest of the window. */
const WORKSPACES = [
  { id: 'set-up', label: 'Set-up', icon: SlidersHorizontal, list: SetUpTree, area: SetUpWorkspace },
  { id: 'results', label: 'Results', icon: Waves, list: RunList, area: ResultsWorkspace },
  { id: 'studies', label: 'Studies', icon: ChartLine, list: StudyList, area: StudyWorkspace },
  { id: 'compare', label: 'Compare', icon: Columns2, list: RunPicker, area: CompareWorkspace },
] as const;

defineProps<{ current: OpenCase }>();
const project = useProjectStore();
const runs = useRunStore();
const shown = computed(
  () => WORKSPACES.find(({ id }) => id === project.view.workspace) ?? WORKSPACES[0],
);

useShortcuts(
  ...WORKSPACES.map(({ id, label }, index) => ({
    keys: `Alt+${index + 1}`,
    label,
    whileTyping: true,
    act: () => (project.view.workspace = id),
  })),
);
</script>

<template>
  <TitleBar>
    <nav aria-label="Workspaces">
      <button
        v-for="({ id, label, icon }, index) in WORKSPACES"
        :key="id"
        :aria-current="id === shown.id && 'page'"
        :title="`Alt+${index + 1}`"
        @click="project.view.workspace = id"
      >
        <component :is="icon" :size="15" />{{ label }}
      </button>
    </nav>
    <template #actions>
      <UndoButtons :current />
      <RunControls :current />
    </template>
  </TitleBar>
  <main>
    <p v-if="runs.isDisconnected" class="note" data-tone="bad" role="alert">
      Cutwater has quit or cannot be reached. Changes made now are not saved.
    </p>
    <div class="sidebar">
      <CaseList />
      <component :is="shown.list" :current />
    </div>
    <component :is="shown.area" :current class="area" />
  </main>
</template>

<style scoped>
nav {
  display: flex;
  gap: 2px;
}

nav button {
  display: flex;
  align-items: center;
  gap: 7px;
  padding: 0 13px;
  color: var(--muted);
  font-weight: 500;
  white-space: nowrap;
}

nav button:hover {
  color: var(--ink);
}

nav button[aria-current='page'] {
  color: var(--accent);
  box-shadow: inset 0 -2px var(--accent);
}

main {
  display: grid;
  grid-template: auto minmax(0, 1fr) / clamp(220px, 17.5vw, 320px) minmax(0, 1fr);
  background: var(--panel);
}

.note {
  grid-column: 1 / 3;
  border-radius: 0;
}

.sidebar {
  display: grid;
  grid-row: 2;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  border-right: var(--rule);
  background: var(--ground);
}

.sidebar > :last-child {
  border-top: var(--rule);
}

.area {
  grid-row: 2;
  min-width: 0;
  min-height: 0;
}
</style>
