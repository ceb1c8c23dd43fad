<script setup lang="ts">
import { Trash2, Undo2 } from '@lucide/vue';
import type { ListedProject } from '../../electron/backend/library/library.ts';
import IconButton from '../layout/IconButton.vue';
import { useLibraryStore } from '../stores/library.ts';

defineProps<{ deleted: ListedProject[] }>();
const projects = useLibraryStore();
</script>

<template>
  <details>
    <summary>Recently deleted ({{ deleted.length }})</summary>
    <p class="muted">Each is erased {{ projects.listing?.keptDays }} days after it was deleted.</p>
    <ul>
      <li v-for="project in deleted" :key="project.key">
        <span class="truncated" :title="project.folder">{{ project.name }}</span>
        <IconButton
          :label="`Restore ${project.name}`"
          :icon="Undo2"
          @click="projects.restore(project)"
        />
        <IconButton
          :label="`Erase ${project.name} now`"
          :icon="Trash2"
          @click="projects.dialog = { kind: 'erase', project }"
        />
      </li>
    </ul>
  </details>
</template>

<style scoped>
details {
  flex: none;
  padding: 6px 12px 6px 16px;
  border-top: var(--rule);
}

summary {
  padding: 4px 0;
  color: var(--muted);
  font-weight: 500;
  cursor: pointer;
}

p {
  margin-bottom: 4px;
  font-size: 12px;
}

ul {
  max-height: 24vh;
  overflow-y: auto;
}

li {
  display: flex;
  align-items: center;
}

span {
  flex: 1;
}
</style>
