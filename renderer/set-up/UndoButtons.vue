<script setup lang="ts">
import { Check, Redo2, Undo2 } from '@lucide/vue';
import IconButton from '../layout/IconButton.vue';
import { useShortcuts } from '../layout/shortcuts.ts';
import type { OpenCase } from '../stores/cases.ts';
import { useEditStore } from '../stores/edits.ts';

const SHORTCUTS = [
  ['Ctrl+Z', 'Undo', 'undo'],
  ['Ctrl+Shift+Z', 'Redo', 'redo'],
  ['Ctrl+Y', 'Redo', 'redo'],
] as const;

const { current } = defineProps<{ current: OpenCase }>();
const edits = useEditStore();

useShortcuts(
  ...SHORTCUTS.map(([keys, label, direction]) => ({
    keys,
    label,
    act: () => edits.retrace(direction, current),
    // Text that is no part of the case, such as a note, keeps the browser's own undo.
    get whileTyping(): boolean {
      return Boolean(document.activeElement?.closest('[data-edits-case]'));
    },
  })),
);
</script>

<template>
  <div class="history">
    <small class="muted" aria-label="Saving" role="note">
      <template v-if="current.draft === current.text"><Check :size="13" />Saved</template>
      <template v-else>Saving…</template>
    </small>
    <IconButton
      label="Undo edit"
      keys="Ctrl+Z"
      :icon="Undo2"
      :disabled="!edits.can('undo', current)"
      @click="edits.retrace('undo', current)"
    />
    <IconButton
      label="Redo edit"
      keys="Ctrl+Shift+Z"
      :icon="Redo2"
      :disabled="!edits.can('redo', current)"
      @click="edits.retrace('redo', current)"
    />
  </div>
</template>

<style scoped>
.history,
small {
  display: flex;
  flex: none;
  align-items: center;
}

small {
  justify-content: end;
  gap: 3px;
  width: 56px;
  margin-right: 6px;
  font-size: 12px;
}
</style>
