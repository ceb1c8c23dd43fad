<script setup lang="ts">
import { ListX } from '@lucide/vue';
import { computed } from 'vue';
import type { ListedProject } from '../../electron/backend/library/library.ts';
import { projectUrl } from '../api/address.ts';
import { useLibraryStore } from '../stores/library.ts';
import ActionMenu from './ActionMenu.vue';
import CardPicture from './CardPicture.vue';
import { actionsOn } from './project-actions.ts';
import { reasonFor } from './search.ts';
import { formatWhen } from './when.ts';

const STATES = {
  running: { tone: 'active', text: 'Running' },
  locked: { tone: 'caution', text: 'Open in another Cutwater' },
  missing: { tone: 'bad', text: 'Folder not found' },
};

const { project, query } = defineProps<{ project: ListedProject; query: string }>();
const projects = useLibraryStore();

const counted = (count: number, noun: string): string =>
  `${count || 'no'} ${noun}${count === 1 ? '' : 's'}`;

const state = computed(() => (project.state === 'ready' ? undefined : STATES[project.state]));
const remark = computed(
  () => reasonFor(query, project.name, project.notes, ...project.cases) ?? project.notes,
);
const facts = computed(() =>
  [counted(project.cases.length, 'case'), project.runs && counted(project.runs, 'run')]
    .filter(Boolean)
    .join(', '),
);
const groups = computed(() => {
  const forget = { label: 'Remove from list', icon: ListX, act: () => projects.forget(project) };
  if (project.state === 'running') return [actionsOn(project)];
  return project.state === 'ready' ? [actionsOn(project), [forget]] : [[forget]];
});
</script>

<template>
  <li :class="project.state">
    <a :href="projectUrl('', project.key)" :title="`${project.name}\n${project.folder}`">
      <CardPicture :source="project.picture" class="thumbnail" />
      <span class="text">
        <b class="truncated">{{ project.name }}</b>
        <span class="muted truncated">{{ facts }} · {{ formatWhen(project.openedAt) }}</span>
        <span v-if="state" class="state" :data-tone="state.tone">{{ state.text }}</span>
        <span v-else-if="remark" class="muted truncated">{{ remark }}</span>
      </span>
    </a>
    <ActionMenu :label="`Menu of ${project.name}`" :groups class="menu" />
  </li>
</template>

<style scoped>
li {
  display: flex;
  align-items: center;
  padding-right: 4px;
  border-radius: 7px;
}

li:is(:hover, :has(:popover-open)) {
  background: var(--hover);
}

a {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 11px;
  min-width: 0;
  height: 66px;
  padding: 0 2px 0 8px;
  border-radius: 7px;
  color: inherit;
  font-size: 12px;
  text-decoration: none;
}

.thumbnail {
  width: 80px;
  border-radius: 5px;
}

:is(.missing, .locked) .thumbnail {
  opacity: 0.45;
}

.text {
  display: grid;
  min-width: 0;
  line-height: 1.4;
}

b {
  font-size: 13px;
  font-weight: 600;
}

.state {
  color: var(--tone);
  font-weight: 500;
}
</style>
