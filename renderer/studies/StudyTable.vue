<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { figureText, shownQuantities } from '../../solver/display/sweep-table.ts';
import { parameterLabel, shownValue } from '../../solver/display/sweep.ts';
import { useRunStore } from '../stores/runs.ts';
import type { OpenStudy, StudyPoint } from '../stores/studies.ts';
import { pointLook } from './point-states.ts';
import PointProgress from './PointProgress.vue';

const { study } = defineProps<{ study: OpenStudy }>();
const runs = useRunStore();
const columns = computed(() => shownQuantities(study));

const remarkOn = ({ run }: StudyPoint): string | undefined =>
  run?.error ?? run?.summary?.warnings.join('\n');
</script>

<template>
  <div class="frame" role="region" aria-label="Points" tabindex="0">
    <table class="figures">
      <thead>
        <tr>
          <th v-for="variation in study.variations" :key="variation.key" scope="col" class="words">
            {{ parameterLabel(variation) }}
          </th>
          <th scope="col" class="words state">State</th>
          <th v-for="{ name, label } in columns" :key="name" scope="col">{{ label }}</th>
          <th scope="col">Run</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="(point, index) in study.points"
          :key="index"
          :class="{ opens: point.run }"
          @click="point.run && runs.select(point.run.id)"
        >
          <td v-for="(value, k) in point.values" :key="k" class="words value truncated">
            {{ shownValue(value) }}
          </td>
          <td
            class="words state"
            :data-tone="pointLook(point.status).tone"
            :title="remarkOn(point)"
          >
            <PointProgress v-if="point.status === 'running'" />
            <template v-else>{{ pointLook(point.status).label }}</template>
            <TriangleAlert
              v-if="remarkOn(point)"
              :size="13"
              role="img"
              :aria-label="remarkOn(point)"
            />
          </td>
          <td
            v-if="point.run?.error && columns.length > 0"
            :colspan="columns.length"
            class="words error muted truncated"
            :title="point.run.error"
          >
            {{ point.run.error.split('\n')[0] }}
          </td>
          <template v-else>
            <td v-for="quantity in columns" :key="quantity.name">
              {{ figureText(quantity, point.summary) }}
            </td>
          </template>
          <td>
            <button v-if="point.run" class="link" :aria-label="`Open run ${point.run.id}`">
              {{ point.run.id }}
            </button>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.frame {
  flex: none;
  max-height: 32%;
  overflow: auto;
  border-top: var(--rule);
}

table.figures {
  border-collapse: separate;
  border-spacing: 0;
  white-space: nowrap;
}

table.figures :is(th, td) {
  padding: 3px 7px;
}

table.figures :is(th, td):first-child {
  padding-left: 14px;
}

table.figures :is(th, td):last-child {
  padding-right: 14px;
}

table.figures .words {
  text-align: left;
}

thead th {
  position: sticky;
  top: 0;
  height: 28px;
  background: var(--panel);
}

.value {
  max-width: 220px;
  font-weight: 500;
}

.state {
  width: 170px;
  font-size: 12px;
  font-weight: 500;
}

td.state {
  color: var(--tone);
}

.state svg {
  margin: 0 0 -2px 6px;
  color: var(--caution);
}

.error {
  max-width: 0;
}

.opens {
  cursor: pointer;
}

.opens:hover {
  background: var(--hover);
}

.link {
  min-width: 24px;
  text-align: right;
  outline-offset: 1px;
}
</style>
