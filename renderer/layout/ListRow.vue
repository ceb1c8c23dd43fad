<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue';

const props = defineProps<{ selected: boolean }>();
defineEmits<{ select: [] }>();

const row = useTemplateRef('row');
watchPostEffect(() => props.selected && row.value?.scrollIntoView({ block: 'nearest' }));

function step(by: 'previousElementSibling' | 'nextElementSibling'): void {
  const next = row.value?.[by]?.querySelector('button');
  next?.focus();
  next?.click();
}
</script>

<template>
  <li ref="row" :class="{ selected }">
    <button
      class="content"
      :aria-current="selected"
      :tabindex="selected ? 0 : -1"
      @click="$emit('select')"
      @keydown.up.prevent="step('previousElementSibling')"
      @keydown.down.prevent="step('nextElementSibling')"
    >
      <slot />
    </button>
    <span v-if="$slots.actions" class="actions"><slot name="actions" /></span>
  </li>
</template>

<style scoped>
li {
  display: flex;
  margin: 0 6px 1px;
  border-radius: 5px;
}

li:hover {
  background: var(--hover);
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
  padding: 5px 8px;
  border-radius: 5px;
}

.actions {
  display: none;
  align-items: center;
}

li:is(:hover, :focus-within, .selected) .actions {
  display: flex;
}
</style>
