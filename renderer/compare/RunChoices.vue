<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { formatConditions } from '../../solver/display/format.ts';
import { isSound, pointText } from '../../solver/display/sweep.ts';
import StateBadge from '../runs/StateBadge.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useComparisonStore } from '../stores/comparison.ts';
import { useStudyStore } from '../stores/studies.ts';

const { current, search } = defineProps<{ current: OpenCase; search: string }>();
const comparison = useComparisonStore();
const studies = useStudyStore();
const list = useTemplateRef('list');
const focusedId = ref<number>();

/** By run: what its study varied, which its conditions may not show. */
const varied = computed(
  () =>
    new Map(
      studies.all.flatMap(({ variations, points }) =>
        points.map(({ run, values }) => [run?.id, pointText(variations, values)]),
      ),
    ),
);
const rows = computed(() =>
  comparison.candidates.map((run) => {
    const conditions = formatConditions(run.conditions);
    const text = varied.value.get(run.id) ?? conditions;
    const caseName = comparison.caseNames.get(run.caseId) ?? '';
    return {
      run,
      text,
      conditions,
      caseName,
      words: `run ${run.id} ${caseName} ${text} ${conditions} ${run.state}`
        .toLowerCase()
        .replaceAll('\u2212', '-'),
    };
  }),
);
/** The open case comes first. */
const groups = computed(() => {
  const wanted = search.toLowerCase().replace('alpha', 'α').split(/\s+/);
  const found = rows.value.filter(({ words }) => wanted.every((word) => words.includes(word)));
  return [...Map.groupBy(found, ({ run }) => run.caseId)].sort(
    ([a], [b]) => Number(b === current.id) - Number(a === current.id),
  );
});
const chosenIds = computed(() => new Set(comparison.chosen.map(({ id }) => id)));
/** The list is one stop for the Tab key, and the arrows move within it. */
const stopId = computed(() => {
  const ids = groups.value.flatMap(([, members]) => members.map(({ run }) => run.id));
  return ids.find((id) => id === focusedId.value) ?? ids[0];
});

function move({ target }: KeyboardEvent, by: number): void {
  const boxes = [...(list.value?.querySelectorAll('input') ?? [])];
  boxes[boxes.indexOf(target as HTMLInputElement) + by]?.focus();
}
</script>

<template>
  <div
    ref="list"
    class="choices"
    @keydown.down.prevent="move($event, 1)"
    @keydown.up.prevent="move($event, -1)"
  >
    <div
      v-for="[caseId, members] in groups"
      :key="caseId"
      role="group"
      :aria-label="members[0].caseName"
    >
      <h3 class="truncated" :title="members[0].caseName">{{ members[0].caseName }}</h3>
      <label
        v-for="{ run, text, conditions } in members"
        :key="run.id"
        class="check"
        :title="text === conditions ? text : `${text} (${conditions})`"
      >
        <input
          type="checkbox"
          :aria-label="`Run ${run.id}, ${text}`"
          :checked="chosenIds.has(run.id)"
          :tabindex="run.id === stopId ? 0 : -1"
          @focus="focusedId = run.id"
          @change="comparison.toggle(run.id)"
        />
        <span class="muted number">{{ run.id }}</span>
        <span class="truncated">{{ text }}</span>
        <StateBadge v-if="!isSound(run.state)" :state="run.state" />
      </label>
    </div>
    <p v-if="groups.length === 0" class="muted">
      {{ search ? 'No run matches.' : 'No run has a result yet.' }}
    </p>
  </div>
</template>

<style scoped>
.choices {
  padding-bottom: 8px;
  overflow-y: auto;
  scroll-padding-top: 28px;
}

h3 {
  position: sticky;
  top: 0;
  z-index: 1;
  padding: 5px 14px 3px;
  background: var(--ground);
  font-size: 12px;
  font-weight: 600;
}

label {
  display: flex;
  gap: 8px;
  height: 26px;
  content-visibility: auto;
  margin: 0 6px;
  padding: 0 8px;
  border-radius: 5px;
}

label:hover {
  background: var(--hover);
}

label input {
  flex: none;
}

label .truncated {
  flex: 1;
}

.number {
  min-width: 14px;
  font-variant-numeric: tabular-nums;
  text-align: right;
}

p {
  padding: 4px 14px;
}
</style>
