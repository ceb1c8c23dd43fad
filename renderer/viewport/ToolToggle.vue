<script setup lang="ts">
import type { Component } from 'vue';
import IconButton from '../layout/IconButton.vue';

defineProps<{ label: string; icon: Component }>();
const isOn = defineModel<boolean>({ required: true });
</script>

<template>
  <IconButton class="toggle" :label :icon :pressed="isOn" @click="isOn = !isOn">
    <span>{{ label }}</span>
  </IconButton>
</template>

<style scoped>
button.toggle {
  display: inline-flex;
  align-items: center;
  gap: 6px;
  width: auto;
  padding: 0 6px;
  font-weight: 500;
}

@container viewport (width < 1100px) {
  span {
    display: none;
  }
}
</style>
