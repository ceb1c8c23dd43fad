<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; title: string; hint?: string }>();
</script>

<template>
  <div class="empty">
    <component :is="icon" :size="30" :stroke-width="1.4" class="muted" />
    <h2>{{ title }}</h2>
    <p v-if="hint" class="muted">{{ hint }}</p>
    <div v-if="$slots.default"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  display: grid;
  place-content: center;
  justify-items: center;
  gap: 6px;
  height: 100%;
  padding: 24px;
  text-align: center;
}

h2 {
  font-size: 15px;
  font-weight: 600;
}

p {
  max-width: 380px;
}

.empty > div {
  display: flex;
  gap: 8px;
  margin-top: 8px;
}
</style>
