<script setup lang="ts">
import type { Summary } from '../../solver/index.ts';
import { formatNumber } from '../../solver/display/format.ts';

defineProps<{ bodies: NonNullable<Summary['forces']>['bodies'] }>();

const COLUMNS = { cd: 'Cd', cl: 'Cl', cm: 'Cm' } as const;
/** With fixed decimals the columns line up, and round-off reads as the zero that it is. */
const aligned = (value: number): string =>
  Math.abs(value) < 100
    ? (Number(value?.toFixed(4)) + 0).toFixed(4).replace('-', '\u2212')
    : formatNumber(value);
</script>

<template>
  <div>
    <table aria-label="Forces on each body">
      <thead>
        <tr>
          <th scope="col">Body</th>
          <th v-for="label in COLUMNS" :key="label" scope="col">{{ label }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(body, i) in bodies" :key="i">
          <th scope="row" class="truncated" :title="body.name">{{ body.name }}</th>
          <td v-for="(_, name) in COLUMNS" :key="name">{{ aligned(body[name]) }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
table {
  width: 100%;
  table-layout: fixed;
  border-collapse: collapse;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  text-align: right;
}

th,
td {
  padding: 1.5px 0;
}

th {
  color: var(--muted);
  font-weight: 400;
  text-align: inherit;
}

th:first-child {
  width: 30%;
  text-align: left;
}
</style>
