<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { formatConditions, formatNumber } from '../../solver/display/format.ts';
import IconButton from '../layout/IconButton.vue';
import ListRow from '../layout/ListRow.vue';
import PanelSection from '../layout/PanelSection.vue';
import { useRowsInSight } from '../layout/use-rows-in-sight.ts';
import type { OpenCase } from '../stores/cases.ts';
import { useRunStore } from '../stores/runs.ts';
import StateBadge from './StateBadge.vue';

const ROW_HEIGHT = 47;

defineProps<{ current: OpenCase }>();
const runs = useRunStore();

const inSight = useRowsInSight(useTemplateRef('list'), ROW_HEIGHT, () => ({
  count: runs.ofCase.length,
  selected: runs.ofCase.findIndex((run) => run === runs.selected),
}));
const rows = computed(() => inSight.value.map((index) => ({ index, run: runs.ofCase[index] })));

async function removeByKey({ currentTarget }: KeyboardEvent): Promise<void> {
  if (runs.selected) await runs.remove(runs.selected.id);
  (currentTarget as Element).querySelector<HTMLElement>('[aria-current=true]')?.focus();
}
</script>

<template>
  <PanelSection title="Runs">
    <template v-if="runs.selected" #actions>
      <IconButton
        :label="`Delete run ${runs.selected.id}`"
        keys="Delete"
        :icon="Trash2"
        class="delete"
        @click="runs.remove(runs.selected.id)"
      />
    </template>
    <ul
      v-if="runs.ofCase.length > 0"
      ref="list"
      :style="{ '--row': `${ROW_HEIGHT}px`, '--count': runs.ofCase.length }"
      @keydown.delete="removeByKey"
    >
      <ListRow
        v-for="{ index, run } in rows"
        :key="run.id"
        :style="{ '--index': index }"
        :aria-posinset="index + 1"
        :aria-setsize="runs.ofCase.length"
        :selected="run === runs.selected"
        @select="runs.select(run.id)"
      >
        <span class="lines">
          <span class="line">
            <b>Run {{ run.id }}</b>
            <StateBadge :state="run.state" />
            <span v-if="run.summary?.forces" class="drag">
              <span class="muted">Cd</span> {{ formatNumber(run.summary.forces.cd) }}
            </span>
          </span>
          <small class="muted truncated" :title="formatConditions(run.conditions)">
            {{ formatConditions(run.conditions) }}
          </small>
        </span>
      </ListRow>
    </ul>
    <p v-else class="muted">This case has not been run yet.</p>
  </PanelSection>
</template>

<style scoped>
ul {
  position: relative;
  overflow-y: auto;
}

ul::after {
  display: block;
  height: calc(var(--count) * var(--row) + 6px);
  content: '';
}

li {
  position: absolute;
  inset: calc(var(--index) * var(--row)) 0 auto;
  height: calc(var(--row) - 1px);
}

.delete {
  margin-right: -8px;
}

.lines {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr);
}

.line {
  display: flex;
  align-items: baseline;
  gap: 7px;
  white-space: nowrap;
}

b {
  font-weight: 500;
}

.line > [data-tone] {
  overflow: hidden;
  text-overflow: ellipsis;
}

.drag {
  margin-left: auto;
  font-variant-numeric: tabular-nums;
}

small,
.drag {
  font-size: 12px;
}

p {
  padding: 0 14px 14px;
}
</style>
