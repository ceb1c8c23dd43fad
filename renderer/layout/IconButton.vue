<script setup lang="ts">
import type { Component } from 'vue';

const { pressed = undefined } = defineProps<{
  label: string;
  icon: Component;
  keys?: string;
  pressed?: boolean;
}>();
</script>

<template>
  <button
    type="button"
    :aria-label="label"
    :title="keys ? `${label} (${keys})` : label"
    :aria-pressed="pressed"
  >
    <component :is="icon" :size="16" /><slot />
  </button>
</template>

<style scoped>
button {
  display: inline-grid;
  flex: none;
  place-items: center;
  width: 28px;
  height: 28px;
  border-radius: 5px;
  color: var(--muted);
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
</style>
