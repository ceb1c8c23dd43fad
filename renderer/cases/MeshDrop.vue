<script setup lang="ts">
import { onBeforeUnmount, ref } from 'vue';
import { useCaseStore } from '../stores/cases.ts';

const cases = useCaseStore();
const isOver = ref(false);
const listening = new AbortController();

function hover(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  isOver.value = true;
}

async function drop({ dataTransfer }: DragEvent): Promise<void> {
  isOver.value = false;
  for (const file of [...(dataTransfer?.files ?? [])]) await cases.addMesh(file);
}

window.addEventListener('dragenter', hover, { signal: listening.signal });
onBeforeUnmount(() => listening.abort());
</script>

<template>
  <div
    v-if="isOver"
    class="drop"
    @dragover.prevent
    @dragleave="isOver = false"
    @drop.prevent="drop"
  >
    <p>Drop a Gmsh or SU2 mesh to start a case on it</p>
  </div>
</template>

<style scoped>
.drop {
  position: fixed;
  inset: 0;
  z-index: 10;
  display: grid;
  place-items: center;
  outline: 2px dashed var(--accent);
  outline-offset: -14px;
  background: color-mix(in srgb, var(--selected) 88%, transparent);
}

p {
  color: var(--accent);
  font-size: 17px;
  font-weight: 600;
  pointer-events: none;
}
</style>
