<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import { backend } from '../api/client.ts';
import PanelSection from '../layout/PanelSection.vue';
import RunHeadings from './RunHeadings.vue';
import { useRunData } from './use-run-data.ts';

const MOST_CHARACTERS = 60;

const { runs } = defineProps<{ runs: Run[] }>();
const inputs = useRunData(
  () => runs,
  ({ id }) => backend.studies.inputs.query({ runId: id }),
);
const showsDefaults = ref(false);

const differences = computed(() => {
  const all = inputs.value?.flatMap(({ data }) => data ?? []) ?? [];
  if (all.length < runs.length) return undefined;
  const keys = new Set(all.flatMap(({ values }) => Object.keys(values)));
  const sections = Map.groupBy(keys, (key) => key.split(/[.[]/)[0]);
  return [...sections.values()]
    .flat()
    .map((key) => ({
      key,
      // Where a run started from does not change a steady answer.
      isGiven: key !== 'initial.from' && all.some(({ given }) => given.includes(key)),
      cells: all.map(({ values, given }) => ({
        text: values[key] ?? '–',
        isGiven: given.includes(key),
      })),
    }))
    .filter(({ cells }) => cells.some(({ text }) => text !== cells[0].text));
});
const given = computed(() => differences.value?.filter(({ isGiven }) => isGiven) ?? []);
const following = computed(() => differences.value?.filter(({ isGiven }) => !isGiven) ?? []);
const rows = computed(() => [...given.value, ...(showsDefaults.value ? following.value : [])]);

const shortened = (text: string): string =>
  text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
</script>

<template>
  <PanelSection title="Inputs that differ" :aria-busy="!inputs">
    <table v-if="rows.length > 0" class="figures">
      <RunHeadings :runs corner="Key" />
      <tbody>
        <tr v-for="{ key, cells } in rows" :key>
          <th scope="row">
            <template v-for="(part, i) in key.split(/(?=\.)/)" :key="i"><wbr />{{ part }}</template>
          </th>
          <td
            v-for="({ text, isGiven }, i) in cells"
            :key="i"
            :class="{ muted: !isGiven }"
            :title="isGiven ? text : `${text} (by default)`"
          >
            {{ shortened(text) }}
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="differences && given.length === 0" class="muted">
      These runs were given the same case.
    </p>
    <p v-if="following.length > 0">
      <button class="link" :aria-expanded="showsDefaults" @click="showsDefaults = !showsDefaults">
        {{ showsDefaults ? 'Hide' : 'Show' }} {{ following.length }} more: defaults and starts
      </button>
    </p>
  </PanelSection>
</template>

<style scoped>
th,
td {
  overflow-wrap: anywhere;
}

p {
  padding: 6px 14px 0;
  font-size: 12px;
}
</style>
