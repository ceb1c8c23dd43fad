<script setup lang="ts">
import { computed, onMounted, ref, shallowRef } from 'vue';
import type { Example } from '../../electron/backend/examples.ts';
import { formatConditions } from '../../solver/display/format.ts';
import { library } from '../api/client.ts';
import CardPicture from './CardPicture.vue';
import { matches } from './search.ts';

const props = defineProps<{ query: string; choose: (name: string) => Promise<void> }>();
const examples = shallowRef<Example[]>();
const chosen = ref<string>();

const factsOf = ({ space, conditions }: Example): string =>
  [space, formatConditions(conditions)].filter(Boolean).join(' · ');

const groups = computed(() => {
  const found = examples.value?.filter((each) =>
    matches(props.query, each.name, each.description, each.group, factsOf(each)),
  );
  return found && [...Map.groupBy(found, ({ group }) => group)];
});

/** A double click adds it once. */
async function pick(name: string, { detail }: MouseEvent): Promise<void> {
  if (chosen.value || detail > 1) return;
  chosen.value = name;
  await props.choose(name).finally(() => (chosen.value = undefined));
}

onMounted(async () => (examples.value = await library.examples.query()));
</script>

<template>
  <section aria-label="Examples" class="gallery">
    <div v-for="[group, members] in groups" :key="group">
      <h2>{{ group }}</h2>
      <ul>
        <li v-for="example in members" :key="example.name">
          <button :aria-busy="chosen === example.name" @click="pick(example.name, $event)">
            <CardPicture :source="example.picture" />
            <b>{{ example.name }}</b>
            <span class="muted">{{ example.description }}</span>
            <span class="facts">{{ factsOf(example) }}</span>
          </button>
        </li>
      </ul>
    </div>
    <p v-if="groups?.length === 0" class="muted">No example matches “{{ query.trim() }}”.</p>
  </section>
</template>

<style scoped>
.gallery {
  container-type: inline-size;
  display: grid;
  gap: 24px;
  overflow-wrap: anywhere;
}

h2 {
  margin-bottom: 10px;
  font-size: 15px;
  font-weight: 620;
}

ul {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 14px;
}

@container (width < 780px) {
  ul {
    grid-template-columns: repeat(3, minmax(0, 1fr));
  }
}

button {
  display: flex;
  flex-direction: column;
  align-items: stretch;
  width: 100%;
  height: 100%;
  overflow: hidden;
  border: var(--rule);
  border-radius: 9px;
  background: var(--panel);
  outline-offset: 1px;
  font-size: 12px;
  transition:
    border-color 0.12s,
    box-shadow 0.12s;
}

button:is(:hover, [aria-busy='true']) {
  border-color: var(--accent);
  box-shadow: 0 3px 14px rgb(5 12 20 / 14%);
}

button[aria-busy='true'] {
  cursor: progress;
}

b {
  padding: 10px 12px 2px;
  font-size: 13px;
  font-weight: 600;
  line-height: 1.35;
}

.muted {
  padding: 0 12px;
}

.facts {
  margin-top: auto;
  padding: 8px 12px 10px;
  color: var(--accent);
  font-size: 11.5px;
  font-weight: 500;
}
</style>
