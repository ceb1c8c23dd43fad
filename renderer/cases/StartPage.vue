<script setup lang="ts">
import { formatConditions } from '../format.ts';
import { useCaseStore } from '../stores/cases.ts';
import { useProjectStore } from '../stores/project.ts';

const project = useProjectStore();
const cases = useCaseStore();
</script>

<template>
  <main>
    <div>
      <h2>Start from an example</h2>
      <p class="muted">It is copied into this project, where you can change anything about it.</p>
      <ul>
        <li v-for="example in cases.examples" :key="example.name">
          <button @click="cases.add(example.text)">
            <b>{{ example.name }}</b>
            <span class="muted">{{ formatConditions(example.conditions) }}</span>
          </button>
        </li>
      </ul>
      <p class="muted">Cases and runs are saved as you go, in {{ project.folder }}</p>
    </div>
  </main>
</template>

<style scoped>
main {
  overflow-y: auto;
}

div {
  max-width: 880px;
  margin: 13vh auto 40px;
}

h2 {
  margin-bottom: 4px;
  font-size: 22px;
  font-weight: 600;
}

ul {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 12px;
  margin: 24px 0;
}

button {
  display: flex;
  flex-direction: column;
  gap: 4px;
  width: 100%;
  height: 100%;
  padding: 16px;
  border: var(--rule);
  border-radius: 8px;
  background: var(--panel);
}

button:hover {
  border-color: var(--accent);
}

b {
  font-weight: 600;
}
</style>
