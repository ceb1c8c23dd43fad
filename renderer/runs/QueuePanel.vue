<script setup lang="ts">
import { ListOrdered, Square, X } from '@lucide/vue';
import { formatConditions } from '../../solver/display/format.ts';
import IconButton from '../layout/IconButton.vue';
import PopoverPanel from '../layout/PopoverPanel.vue';
import { useCaseStore } from '../stores/cases.ts';
import { useRunStore } from '../stores/runs.ts';
import StateBadge from './StateBadge.vue';

const runs = useRunStore();
const cases = useCaseStore();

const nameOf = (caseId: number): string | undefined =>
  cases.all.find(({ id }) => id === caseId)?.name;
</script>

<template>
  <span class="queue">
    <PopoverPanel v-slot="{ close }" label="Queue" :icon="ListOrdered" is-icon-only>
      <ul>
        <li v-for="{ id, caseId, conditions, state } in runs.pending" :key="id">
          <button
            class="menu-item"
            @click="
              runs.select(id);
              close();
            "
          >
            <span class="names">
              <span class="truncated">{{ nameOf(caseId) }}</span>
              <small class="muted truncated"
                >Run {{ id }} · {{ formatConditions(conditions) }}</small
              >
            </span>
            <StateBadge :state />
          </button>
          <IconButton
            :label="`${state === 'running' ? 'Stop' : 'Cancel'} run ${id}`"
            :icon="state === 'running' ? Square : X"
            @click="runs.stop(id)"
          />
        </li>
      </ul>
      <p v-if="!runs.running" class="muted">Waiting for a run of another project.</p>
    </PopoverPanel>
    <small v-if="runs.pending.length > 1" class="count" aria-hidden="true">{{
      runs.pending.length
    }}</small>
  </span>
</template>

<style scoped>
.queue {
  position: relative;
  display: flex;
}

.count {
  position: absolute;
  top: -3px;
  right: -3px;
  min-width: 15px;
  padding: 0 3px;
  border-radius: 8px;
  color: var(--onAccent);
  background: var(--accent);
  font-size: 10px;
  font-weight: 600;
  line-height: 15px;
  text-align: center;
  pointer-events: none;
}

ul {
  width: 340px;
}

li {
  display: flex;
  align-items: center;
  gap: 2px;
}

.menu-item {
  min-width: 0;
}

.names {
  display: grid;
  flex: 1;
}

.names small,
p {
  font-size: 12px;
}

p {
  padding: 4px 9px;
}
</style>
