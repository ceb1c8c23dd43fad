<script setup lang="ts">
import { ChevronUp, CircleAlert, FileCode } from '@lucide/vue';
import { computed, defineAsyncComponent } from 'vue';
import type { OpenCase } from '../stores/cases.ts';
import { useProjectStore } from '../stores/project.ts';

const CaseEditor = defineAsyncComponent(() => import('./CaseEditor.vue'));

const { current } = defineProps<{ current: OpenCase }>();
const project = useProjectStore();
const isOpen = computed(() => project.view.setUp.showsCaseFile);
const count = computed(() => current.issues.length);
</script>

<template>
  <section aria-label="Case file" :class="{ open: isOpen }">
    <button :aria-expanded="isOpen" @click="project.view.setUp.showsCaseFile = !isOpen">
      <FileCode :size="15" class="muted" />
      <b>Case file</b>
      <span class="muted">The same case, as YAML</span>
      <span v-if="count > 0" class="count">
        <CircleAlert :size="14" />{{ count }} {{ count === 1 ? 'error' : 'errors' }}
      </span>
      <ChevronUp :size="15" class="muted chevron" />
    </button>
    <CaseEditor v-if="isOpen" :key="current.id" :current />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  border-top: var(--rule);
}

.open {
  height: max(38vh, 200px);
}

button,
.count {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
}

button {
  height: 44px;
  padding: 0 14px;
}

button:hover b {
  color: var(--accent);
}

b {
  font-weight: 600;
}

span {
  font-size: 12px;
}

.count {
  gap: 4px;
  color: var(--bad);
}

.chevron {
  margin-left: auto;
}

.open .chevron {
  rotate: 180deg;
}
</style>
