<script setup lang="ts">
import { ArrowUp, Folder, FolderKanban } from '@lucide/vue';
import { nextTick, onMounted, ref, shallowRef, useTemplateRef } from 'vue';
import type { FolderListing } from '../../electron/backend/library/folders.ts';
import { library } from '../api/client.ts';
import IconButton from '../layout/IconButton.vue';

defineProps<{ label: string }>();
/** A project has been picked in the list. */
const emit = defineEmits<{ project: [] }>();
const path = defineModel<string>({ required: true });
const listing = shallowRef<FolderListing>();
const refusal = ref<string>();
const input = useTemplateRef('input');
const list = useTemplateRef('list');

async function browse(to: string): Promise<void> {
  const typed = path.value;
  const hadFocus = list.value?.contains(document.activeElement);
  try {
    listing.value = await library.browse.query({ path: to });
    if (path.value === typed) path.value = listing.value.path;
    refusal.value = undefined;
  } catch (error) {
    refusal.value = (error as Error).message;
  }
  await nextTick();
  if (hadFocus) (list.value?.querySelector('button') ?? input.value)?.focus();
}

function pick(project: string): void {
  path.value = project;
  emit('project');
}

function step(
  { target }: KeyboardEvent,
  by: 'previousElementSibling' | 'nextElementSibling',
): void {
  (target as Element).closest('li')?.[by]?.querySelector('button')?.focus();
}

onMounted(async () => {
  input.value?.focus();
  await browse(path.value);
});
</script>

<template>
  <div class="browser">
    <div class="path">
      <input
        v-model="path"
        :aria-label="label"
        spellcheck="false"
        ref="input"
        autofocus
        @change="browse(path)"
      />
      <IconButton
        label="Parent folder"
        :icon="ArrowUp"
        :disabled="!listing?.parent"
        @click="browse(listing?.parent ?? '')"
      />
    </div>
    <ul ref="list" aria-label="Folders">
      <li v-if="refusal" class="muted hint">{{ refusal }}</li>
      <template v-else-if="listing">
        <li v-for="(folder, index) in listing.folders" :key="folder.path">
          <button
            type="button"
            class="menu-item"
            :tabindex="index === 0 ? 0 : -1"
            @click="folder.isProject ? pick(folder.path) : browse(folder.path)"
            @keydown.up.prevent="step($event, 'previousElementSibling')"
            @keydown.down.prevent="step($event, 'nextElementSibling')"
          >
            <component :is="folder.isProject ? FolderKanban : Folder" :size="15" />
            <span class="truncated">{{ folder.name }}</span>
            <span v-if="folder.isProject" class="muted kind">Project</span>
          </button>
        </li>
        <li v-if="listing.folders.length === 0" class="muted hint">No folders in here.</li>
        <li v-if="listing.omitted" class="muted hint">
          And {{ listing.omitted }} more, whose paths can be typed.
        </li>
      </template>
    </ul>
  </div>
</template>

<style scoped>
.path {
  display: flex;
  gap: 4px;
  margin-bottom: 6px;
}

input {
  flex: 1;
}

ul {
  height: 230px;
  padding: 4px;
  overflow-y: auto;
  border: var(--rule);
  border-radius: 6px;
}

.kind {
  flex: none;
  margin-left: auto;
  font-size: 12px;
}

.hint {
  padding: 5px 9px;
}
</style>
