<script setup lang="ts">
import { FolderOpen, SearchX } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, onBeforeUnmount, watch } from 'vue';
import { library } from '../api/client.ts';
import { oneAtATime } from '../api/one-at-a-time.ts';
import EmptyState from '../layout/EmptyState.vue';
import { useLibraryStore } from '../stores/library.ts';
import DeletedProjects from './DeletedProjects.vue';
import { waysToProjects } from './project-actions.ts';
import ProjectRow from './ProjectRow.vue';
import { matches } from './search.ts';

/** How often a project that is running, or open elsewhere, is looked at again. */
const REFRESH_MS = 3000;

const { query } = defineProps<{ query: string }>();
const projects = useLibraryStore();
const all = computed(() => projects.listing?.projects ?? []);
const deleted = computed(() => all.value.filter(({ deletedAt }) => deletedAt));
const found = computed(() =>
  all.value.filter(
    (each) => !each.deletedAt && matches(query, each.name, each.notes, ...each.cases),
  ),
);

const timer = setInterval(() => {
  if (all.value.some(({ state }) => state === 'running' || state === 'locked'))
    projects.refresh().catch(() => clearInterval(timer));
}, REFRESH_MS);
window.addEventListener('focus', projects.refresh);
onBeforeUnmount(() => {
  clearInterval(timer);
  window.removeEventListener('focus', projects.refresh);
});
void projects.refresh();

const undrawn = computed(
  () => found.value.find(({ wantsPicture, state }) => wantsPicture && state === 'ready')?.key,
);
const drawNext = oneAtATime(async () => {
  // A project that has been deleted or locked meanwhile needs no picture.
  if (undrawn.value)
    await library.draw.mutate({ key: undrawn.value }).then(projects.refresh, () => {});
});
watch(undrawn, drawNext);

function step(
  { target }: KeyboardEvent,
  by: 'previousElementSibling' | 'nextElementSibling',
): void {
  if (target instanceof HTMLAnchorElement) target.closest('li')?.[by]?.querySelector('a')?.focus();
}
</script>

<template>
  <section aria-label="Projects">
    <header>
      <h2>Projects</h2>
      <NButton
        v-for="{ label, icon, act } in waysToProjects()"
        :key="label"
        size="small"
        :aria-label="label"
        @click="act"
      >
        <template #icon><component :is="icon" :size="14" /></template>
        {{ label.split(' ')[0] }}
      </NButton>
    </header>
    <ul
      v-if="found.length > 0 || !projects.listing"
      @keydown.up.prevent="step($event, 'previousElementSibling')"
      @keydown.down.prevent="step($event, 'nextElementSibling')"
    >
      <ProjectRow v-for="project in found" :key="project.key" :project :query />
    </ul>
    <EmptyState
      v-else-if="query.trim()"
      :icon="SearchX"
      title="No project matches"
      hint="Names, notes and the names of cases were searched."
    />
    <EmptyState
      v-else
      :icon="FolderOpen"
      title="No projects yet"
      hint="A file or an example starts one. Everything is saved as you go."
    />
    <DeletedProjects v-if="deleted.length > 0" :deleted />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  min-width: 0;
}

header {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 10px 6px;
  padding: 20px 16px 12px;
}

h2 {
  grid-column: 1 / -1;
  font-size: 15px;
  font-weight: 620;
}

ul {
  flex: 1;
  padding: 0 8px 8px;
  overflow-y: auto;
}
</style>
