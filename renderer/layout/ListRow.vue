<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { NPopconfirm } from 'naive-ui';
import { useTemplateRef, watchPostEffect } from 'vue';

const props = defineProps<{ selected: boolean; removal: string }>();
defineEmits<{ select: []; remove: [] }>();

const row = useTemplateRef('row');
watchPostEffect(() => props.selected && row.value?.scrollIntoView({ block: 'nearest' }));
</script>

<template>
  <li ref="row" :class="{ selected }">
    <button class="content" :aria-current="selected" @click="$emit('select')"><slot /></button>
    <NPopconfirm positive-text="Delete" :show-icon="false" @positive-click="$emit('remove')">
      <template #trigger>
        <button class="remove" :aria-label="`Delete ${removal}`"><Trash2 :size="14" /></button>
      </template>
      Delete {{ removal }}? This cannot be undone.
    </NPopconfirm>
  </li>
</template>

<style scoped>
li {
  display: flex;
  margin: 0 6px 1px;
  border-radius: 5px;
}

li:hover {
  background: var(--ground);
}

li.selected {
  background: var(--selected);
}

.content {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 8px;
  min-width: 0;
  padding: 5px 0 5px 8px;
}

.remove {
  display: grid;
  place-items: center;
  width: 28px;
  color: var(--muted);
  opacity: 0;
}

li:hover .remove,
.remove:focus {
  opacity: 1;
}
</style>
