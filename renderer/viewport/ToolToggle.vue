<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ label: string; icon: Component }>();
const isOn = defineModel<boolean>({ required: true });
</script>

<template>
  <button
    type="button"
    :aria-label="label"
    :title="label"
    :aria-pressed="isOn"
    @click="isOn = !isOn"
  >
    <component :is="icon" :size="16" /><span>{{ label }}</span>
  </button>
</template>

<style scoped>
button {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: 6px;
  height: 28px;
  padding: 0 6px;
  border-radius: 5px;
  color: var(--muted);
  font-weight: 500;
}

button:hover:enabled {
  color: var(--ink);
  background: var(--hover);
}

button[aria-pressed='true'],
button[aria-pressed='true']:hover:enabled {
  color: var(--accent);
  background: var(--selected);
}

button:disabled {
  opacity: 0.4;
  cursor: default;
}

@container viewport (width < 1100px) {
  span {
    display: none;
  }
}
</style>
