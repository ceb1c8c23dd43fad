<script setup lang="ts">
import { Search } from '@lucide/vue';
import { useTemplateRef } from 'vue';

defineProps<{ label: string; autofocus?: boolean }>();
const query = defineModel<string>({ required: true });
const input = useTemplateRef('input');
defineExpose({ focus: () => input.value?.select() });
</script>

<template>
  <div class="search">
    <Search :size="14" class="muted" />
    <input
      ref="input"
      v-model="query"
      type="search"
      :aria-label="label"
      :placeholder="label"
      :autofocus
      spellcheck="false"
    />
  </div>
</template>

<style scoped>
.search {
  position: relative;
  display: flex;
  align-items: center;
}

svg {
  position: absolute;
  left: 9px;
  pointer-events: none;
}

input {
  width: 100%;
  padding-left: 29px;
}
</style>
