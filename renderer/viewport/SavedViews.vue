<script setup lang="ts">
import { Bookmark, Trash2 } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { SavedView } from '../../electron/backend/project/saved-views.ts';
import { backend } from '../api/client.ts';
import IconButton from '../layout/IconButton.vue';
import PopoverPanel from '../layout/PopoverPanel.vue';
import { useNoticeStore } from '../stores/notices.ts';

const { caseId, state } = defineProps<{ caseId: number; state: SavedView['state'] }>();
const emit = defineEmits<{ restore: [state: SavedView['state']] }>();
const notices = useNoticeStore();
const all = shallowRef<SavedView[]>([]);
const name = ref('');
const nameField = useTemplateRef('name-field');

async function list(): Promise<void> {
  const asked = caseId;
  const views = await backend.views.list.query({ caseId });
  if (asked === caseId) all.value = views;
}

async function keep(view: Omit<SavedView, 'id'>, of = caseId): Promise<void> {
  await backend.views.save.mutate({ caseId: of, ...view });
  await list();
}

async function add(): Promise<void> {
  const taken = new Set(all.value.map((view) => view.name));
  let count = all.value.length + 1;
  while (taken.has(`View ${count}`)) count++;
  await keep({ name: name.value.trim() || `View ${count}`, state });
  name.value = '';
}

async function remove(view: SavedView): Promise<void> {
  const of = caseId;
  await backend.views.remove.mutate({ caseId, id: view.id });
  await list();
  nameField.value?.focus();
  const action = { label: 'Undo', act: () => keep(view, of) };
  notices.notify({ text: `Deleted the view ${view.name}.`, action });
}

watch(() => caseId, list, { immediate: true });
</script>

<template>
  <PopoverPanel v-slot="{ close }" label="Saved views" :icon="Bookmark" is-icon-only>
    <ul>
      <li v-for="view in all" :key="view.id">
        <button
          class="menu-item"
          :title="view.name"
          @click="(emit('restore', view.state), close())"
        >
          <span class="truncated">{{ view.name }}</span>
        </button>
        <IconButton :label="`Delete ${view.name}`" :icon="Trash2" @click="remove(view)" />
      </li>
    </ul>
    <p v-if="all.length === 0" class="muted">
      A view keeps the camera, the slice and what is shown, for any run of this case.
    </p>
    <form @submit.prevent="add">
      <input
        ref="name-field"
        v-model="name"
        aria-label="Name of the view"
        placeholder="Name"
        maxlength="80"
      />
      <NButton size="small" attr-type="submit">Save view</NButton>
    </form>
  </PopoverPanel>
</template>

<style scoped>
li,
form {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  width: 270px;
}

form {
  gap: 6px;
  padding: 5px 4px 4px;
}

p {
  width: 270px;
  padding: 4px;
  font-size: 12px;
}
</style>
