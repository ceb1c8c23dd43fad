<script setup lang="ts">
import { formatConditions } from '../../solver/display/format.ts';
import { useCaseStore } from '../stores/cases.ts';
import { useProjectStore } from '../stores/project.ts';
import FilePicker from '../cases/FilePicker.vue';

const project = useProjectStore();
const cases = useCaseStore();
</script>

<template>
  <main>
    <div>
      <header>
        <hgroup>
          <h2>Drop in a file, or start from an example</h2>
          <p class="muted">
            A CAD file, an airfoil, an outline or a mesh. It is copied into this project.
          </p>
        </hgroup>
        <FilePicker />
      </header>
      <ul>
        <li v-for="example in cases.examples" :key="example.name">
          <button @click="cases.addExample(example.name)">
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
  max-width: 1000px;
  margin: 6vh auto 40px;
}

header {
  display: flex;
  align-items: center;
  justify-content: space-between;
}

h2 {
  margin-bottom: 4px;
  font-size: 22px;
  font-weight: 600;
}

ul {
  display: grid;
  grid-template-columns: repeat(4, 1fr);
  gap: 12px;
  margin: 24px 0;
}

button {
  display: flex;
  flex-direction: column;
  gap: 4px;
  width: 100%;
  height: 100%;
  padding: 13px 15px;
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
