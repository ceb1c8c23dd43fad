<script setup lang="ts">
import { FilePlus2, Shapes } from '@lucide/vue';
import { computed, onBeforeUnmount, ref } from 'vue';
import { useCaseStore, type OpenCase } from '../stores/cases.ts';
import { useFileStore } from '../stores/files.ts';

const cases = useCaseStore();
const files = useFileStore();
const isOver = ref(false);
const aimedAt = ref<string>();
const listening = new AbortController();

const zones = computed(() => {
  const fresh = {
    title: 'Start a new case',
    hint: 'Drop an STL, OBJ, PLY, STEP or IGES file; an airfoil table; a DXF or CSV outline; a Gmsh or SU2 mesh; a case file; a project archive; or a zip of results',
    icon: FilePlus2,
    into: undefined,
  };
  const into = cases.selected;
  return into
    ? [fresh, { title: 'Add as a body', hint: `to ${into.name}`, icon: Shapes, into }]
    : [fresh];
});

function hover(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  // Nothing can be dropped behind a modal dialog. One that holds typed text stays.
  document.querySelector<HTMLDialogElement>('dialog[open][closedby=any]')?.close();
  isOver.value = true;
}

function leave({ currentTarget, relatedTarget }: DragEvent): void {
  isOver.value = (currentTarget as Node).contains(relatedTarget as Node | null);
}

function drop({ dataTransfer }: DragEvent, into?: OpenCase): Promise<void> {
  isOver.value = false;
  return files.open([...(dataTransfer?.files ?? [])], into);
}

window.addEventListener('dragenter', hover, { signal: listening.signal });
onBeforeUnmount(() => listening.abort());
</script>

<template>
  <div v-if="isOver" class="drop" @dragover.prevent @dragleave="leave" @drop.prevent="drop($event)">
    <section
      v-for="{ title, hint, icon, into } in zones"
      :key="title"
      :aria-label="title"
      :class="{ aimed: aimedAt === title }"
      @dragenter="aimedAt = title"
      @drop.prevent.stop="drop($event, into)"
    >
      <component :is="icon" :size="30" />
      <h2>{{ title }}</h2>
      <p class="muted">{{ hint }}</p>
    </section>
  </div>
</template>

<style scoped>
.drop {
  position: fixed;
  inset: 0;
  z-index: 10;
  display: flex;
  gap: 14px;
  padding: 14px;
  background: color-mix(in srgb, var(--panel) 94%, transparent);
}

section {
  display: grid;
  flex: 1;
  place-content: center;
  justify-items: center;
  gap: 6px;
  border: 2px dashed var(--solid);
  border-radius: 10px;
  color: var(--accent);
}

section:first-child {
  flex: 2;
}

.aimed {
  border-color: var(--accent);
  background: color-mix(in srgb, var(--selected) 80%, transparent);
}

section > * {
  pointer-events: none;
}

h2 {
  font-size: 17px;
  font-weight: 600;
}

p {
  max-width: 340px;
  text-align: center;
  overflow-wrap: anywhere;
}
</style>
