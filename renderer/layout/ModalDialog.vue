<script setup lang="ts">
import { X } from '@lucide/vue';
import { onMounted, useTemplateRef } from 'vue';
import IconButton from './IconButton.vue';

const { width = 460 } = defineProps<{ title: string; width?: number }>();
defineEmits<{ close: [] }>();
const dialog = useTemplateRef('dialog');
onMounted(() => dialog.value?.showModal());
</script>

<template>
  <dialog
    ref="dialog"
    :aria-label="title"
    :style="{ width: `${width}px` }"
    closedby="any"
    @close="$emit('close')"
  >
    <header>
      <h2>{{ title }}</h2>
      <IconButton label="Close" :icon="X" @click="dialog?.close()" />
    </header>
    <div class="content"><slot /></div>
    <footer v-if="$slots.footer"><slot name="footer" /></footer>
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  max-height: 88vh;
  padding: 0;
  border: 0;
  border-radius: 10px;
  color: var(--ink);
  background: var(--panel);
  box-shadow: var(--raised);
  white-space: normal;
}

dialog::backdrop {
  background: rgb(8 14 20 / 45%);
}

header {
  display: flex;
  align-items: center;
  justify-content: space-between;
  padding: 12px 12px 8px 20px;
}

h2 {
  font-size: 15px;
  font-weight: 600;
}

.content {
  padding: 4px 20px 20px;
  overflow-y: auto;
}

footer {
  display: flex;
  justify-content: end;
  gap: 8px;
  padding: 12px 20px;
  border-top: var(--rule);
}
</style>
