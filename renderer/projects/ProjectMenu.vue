<script setup lang="ts">
import { ChevronDown, House } from '@lucide/vue';
import { computed } from 'vue';
import { projectKey } from '../api/address.ts';
import { useLibraryStore } from '../stores/library.ts';
import { useProjectStore } from '../stores/project.ts';
import ActionMenu from './ActionMenu.vue';
import { actionsOn, waysToProjects } from './project-actions.ts';

const project = useProjectStore();
const projects = useLibraryStore();
const startPage = { label: 'All projects', icon: House, act: () => projects.go() };
const open = computed(() =>
  projectKey && project.name
    ? { key: projectKey, name: project.name, notes: project.notes }
    : undefined,
);
</script>

<template>
  <a href="/" title="Start page" aria-label="Start page">
    <img src="../../resources/icons/icon.svg" alt="" width="24" height="24" />
  </a>
  <div v-if="open" class="project">
    <h1 class="truncated" :title="[open.name, project.folder, open.notes].join('\n').trim()">
      {{ open.name }}
    </h1>
    <ActionMenu
      label="Project menu"
      :icon="ChevronDown"
      :groups="[actionsOn(open), [startPage, ...waysToProjects()]]"
    />
  </div>
  <h1 v-else>Cutwater</h1>
</template>

<style scoped>
a {
  display: flex;
  flex: none;
  border-radius: 6px;
  outline-offset: 2px;
}

a:hover {
  filter: brightness(1.15);
}

.project {
  display: flex;
  align-items: center;
  gap: 2px;
  min-width: 0;
}

h1 {
  font-size: 14px;
  font-weight: 620;
}
</style>
