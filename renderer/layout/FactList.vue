<script setup lang="ts">
import type { Fact } from '../../solver/display/fact.ts';

defineProps<{ facts: Fact[] }>();
</script>

<template>
  <dl>
    <div v-for="(fact, index) in facts" :key="index">
      <dt class="truncated">
        <i v-if="fact.swatch" :style="{ background: fact.swatch }" />{{ fact.label }}
      </dt>
      <dd :aria-label="fact.label">{{ fact.value }}</dd>
    </div>
  </dl>
</template>

<style scoped>
div {
  display: flex;
  justify-content: space-between;
  gap: 16px;
  padding: 1.5px 0;
}

dt {
  color: var(--muted);
}

dd {
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

i {
  display: inline-block;
  width: 10px;
  height: 10px;
  margin-right: 6px;
  border-radius: 2px;
}
</style>
