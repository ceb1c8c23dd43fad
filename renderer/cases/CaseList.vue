<script setup lang="ts">
import {
  ChartLine,
  CircleAlert,
  Copy,
  FilePlus2,
  FileUp,
  LayoutGrid,
  NotebookPen,
  Pencil,
  Plus,
  Search,
  StickyNote,
  Trash2,
} from '@lucide/vue';
import { computed, nextTick, ref, shallowRef, useTemplateRef, watch } from 'vue';
import IconButton from '../layout/IconButton.vue';
import ListRow from '../layout/ListRow.vue';
import PanelSection from '../layout/PanelSection.vue';
import { useShortcuts } from '../layout/shortcuts.ts';
import ActionMenu from '../projects/ActionMenu.vue';
import DetailsDialog from '../projects/DetailsDialog.vue';
import type { MenuEntry } from '../projects/menu-entry.ts';
import { matches } from '../projects/search.ts';
import SearchBox from '../projects/SearchBox.vue';
import { useCaseStore, type Details, type OpenCase } from '../stores/cases.ts';
import { useFileStore } from '../stores/files.ts';
import { useProjectStore } from '../stores/project.ts';
import { chooseFiles } from './choose-files.ts';
import ExampleDialog from './ExampleDialog.vue';

const project = useProjectStore();
const cases = useCaseStore();
const files = useFileStore();
const list = useTemplateRef('list');
const search = useTemplateRef('search');
/** Undefined while the search box is put away. */
const query = ref<string>();
const showsExamples = ref(false);
const described = shallowRef<{ item: OpenCase; first: keyof Details }>();

const found = computed(() =>
  cases.all.filter(({ name, notes }) => matches(query.value ?? '', name, notes)),
);

const WAYS: MenuEntry[] = [
  { label: 'Open file…', icon: FileUp, act: () => chooseFiles(files.open) },
  { label: 'Open example…', icon: LayoutGrid, act: () => (showsExamples.value = true) },
  { label: 'Blank case', icon: FilePlus2, act: cases.addBlank },
  { label: '1D case', icon: ChartLine, act: cases.addTube },
];

const describe = (item: OpenCase, first: keyof Details): void =>
  void (described.value = { item, first });

const actionsOn = (item: OpenCase): MenuEntry[] => [
  { label: 'Rename…', icon: Pencil, keys: 'F2', act: () => describe(item, 'name') },
  { label: 'Notes…', icon: NotebookPen, act: () => describe(item, 'notes') },
  { label: 'Duplicate', icon: Copy, act: () => cases.duplicate(item) },
  { label: 'Delete', icon: Trash2, keys: 'Del', act: () => remove(item) },
];

/** The selected case, or the first that was found. */
async function focusList(): Promise<void> {
  await nextTick();
  const rows = list.value;
  (
    rows?.querySelector<HTMLElement>('[aria-current=true]') ?? rows?.querySelector('button')
  )?.focus();
}

const remove = ({ id }: OpenCase): Promise<void> => cases.remove(id).then(focusList);

async function startSearch(): Promise<void> {
  query.value ??= '';
  await nextTick();
  search.value?.focus();
}

function endSearch(): Promise<void> {
  query.value = undefined;
  return focusList();
}

function takeFirst(): Promise<void> {
  project.view.caseId = found.value[0]?.id ?? project.view.caseId;
  return focusList();
}

// A search would hide a case that has just been added.
watch(
  () => cases.all.length,
  (now, before) => now > before && (query.value = undefined),
);

useShortcuts(
  { keys: '/', label: 'Search cases', act: startSearch },
  {
    keys: 'F2',
    label: 'Rename the case',
    act: () => cases.selected && describe(cases.selected, 'name'),
  },
);
</script>

<template>
  <PanelSection title="Cases">
    <template #actions>
      <span class="tools">
        <IconButton
          label="Search cases"
          keys="/"
          :icon="Search"
          :pressed="query !== undefined"
          @click="query === undefined ? startSearch() : endSearch()"
        />
        <ActionMenu label="New case" :icon="Plus" :groups="[WAYS]" />
      </span>
    </template>
    <SearchBox
      v-if="query !== undefined"
      ref="search"
      v-model="query"
      label="Search names and notes"
      class="finder"
      @keydown.esc="endSearch"
      @keydown.enter.prevent="takeFirst"
      @keydown.down.prevent="takeFirst"
    />
    <ul ref="list">
      <ListRow
        v-for="item in found"
        :key="item.id"
        :selected="item === cases.selected"
        @select="project.view.caseId = item.id"
        @keydown.delete="
          ($event.key === 'Delete' || $event.metaKey) && !$event.repeat && remove(item)
        "
      >
        <span
          class="truncated name"
          :title="`${item.name}\n${item.notes}`.trim()"
          @dblclick="describe(item, 'name')"
        >
          {{ item.name }}
        </span>
        <StickyNote v-if="item.notes" :size="12" class="muted" />
        <CircleAlert v-if="item.issues.length > 0" :size="13" class="faulty" />
        <template #actions>
          <ActionMenu :label="`Menu of ${item.name}`" :groups="[actionsOn(item)]" />
        </template>
      </ListRow>
      <li v-if="found.length === 0" class="muted none">No case matches.</li>
    </ul>
    <ExampleDialog v-if="showsExamples" @close="showsExamples = false" />
    <DetailsDialog
      v-if="described"
      title="Case details"
      :details="described.item"
      :first="described.first"
      :keep="cases.describe.bind(undefined, described.item)"
      @close="described = undefined"
    />
  </PanelSection>
</template>

<style scoped>
.tools {
  display: flex;
  margin-right: -8px;
}

.finder {
  margin: 0 6px 6px;
}

ul {
  max-height: 24vh;
  margin-bottom: 6px;
  overflow-y: auto;
}

.name {
  flex: 1;
}

svg {
  flex: none;
}

.faulty {
  color: var(--bad);
}

.none {
  padding: 5px 14px;
}
</style>
