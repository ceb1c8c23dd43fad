<script setup lang="ts" generic="T extends string | number">
import { useId } from 'vue';

defineProps<{
  label: string;
  options: readonly { value: T; label: string; disabled?: boolean }[];
  disabled?: boolean;
}>();
const chosen = defineModel<T>();
const name = useId();
</script>

<template>
  <div role="radiogroup" :aria-label="label">
    <label v-for="option in options" :key="option.value">
      <input
        v-model="chosen"
        type="radio"
        :name
        :value="option.value"
        :disabled="disabled || option.disabled"
      />
      {{ option.label }}
    </label>
  </div>
</template>

<style scoped>
div {
  display: inline-flex;
  flex: none;
  gap: 2px;
  padding: 2px;
  border-radius: 6px;
  background: var(--hover);
}

label {
  position: relative;
  flex: 1 1 auto;
  padding: 0 10px;
  border-radius: 4px;
  color: var(--muted);
  font-weight: 500;
  line-height: 24px;
  text-align: center;
  white-space: nowrap;
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  margin: 0;
  opacity: 0;
  cursor: pointer;
}

label:hover {
  color: var(--ink);
}

label:has(:checked) {
  color: var(--ink);
  background: var(--panel);
  box-shadow: 0 0 0 1px var(--line);
}

label:has(:focus-visible) {
  outline: 2px solid var(--accent);
}

label:has(:disabled) {
  opacity: 0.45;
  pointer-events: none;
}
</style>
