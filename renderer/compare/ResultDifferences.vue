<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import { csvText } from '../../solver/display/csv.ts';
import { formatNumber } from '../../solver/display/format.ts';
import {
  figureOf,
  figureText,
  quantities,
  notableQuantities,
  type Quantity,
} from '../../solver/display/sweep-table.ts';
import { isSound } from '../../solver/display/sweep.ts';
import { saveFile } from '../api/save-file.ts';
import IconButton from '../layout/IconButton.vue';
import PanelSection from '../layout/PanelSection.vue';
import { runStates } from '../runs/run-states.ts';
import RunHeadings from './RunHeadings.vue';

const { runs } = defineProps<{ runs: Run[] }>();

/** Sizes within this ratio are one: the chord of a table of points is seldom exactly 1. */
const ALIKE = 1.001;
const REFERENCES: Quantity[] = [quantities.referenceLength, quantities.referenceArea];
const COSTS: Quantity[] = [quantities.elements, quantities.steps, quantities.seconds];

/** Of each figure from the first: as a share of it, unless some are zero, negative or many times as large. */
function change(figures: readonly (number | undefined)[], index: number): string {
  const [first, value] = [figures[0], figures[index]];
  if (first === undefined || value === undefined || value === first) return '';
  const sign = value > first ? '+' : '\u2212';
  const [size, share] = [Math.abs(value - first), Math.abs(value / first - 1)];
  if (figures.some((each = first) => each <= 0 || each >= 10 * first))
    return sign + formatNumber(size, 3);
  return share < 5e-5
    ? '0.00 %'
    : `${sign}${(100 * share).toFixed(share < 0.01 ? 2 : share < 1 ? 1 : 0)} %`;
}

const figuresOf = (quantity: Quantity): (number | undefined)[] =>
  runs.map(({ summary }) => figureOf(quantity, summary));
function differs(quantity: Quantity): boolean {
  const sizes = figuresOf(quantity).filter((size) => size !== undefined);
  return Math.max(...sizes) > ALIKE * Math.min(...sizes);
}
const hasOtherReference = computed(() => REFERENCES.some(differs));
const rows = computed(() =>
  notableQuantities({ points: runs })
    .filter((quantity) => hasOtherReference.value || !REFERENCES.includes(quantity))
    .map((quantity) => {
      const figures = figuresOf(quantity);
      const cells = runs.map(({ summary }, i) => ({
        text: figureText(quantity, summary) || '–',
        change: COSTS.includes(quantity) ? '' : change(figures, i),
      }));
      return { quantity, figures, cells };
    }),
);
const doubtful = computed(() => runs.filter(({ state }) => !isSound(state)));

function save(): void {
  const heading = ['quantity', ...runs.map(({ id }) => `run ${id}`)];
  const lines = rows.value.map(({ quantity, figures }) => [quantity.name, ...figures]);
  saveFile(`Runs ${runs.map(({ id }) => id).join(', ')}.csv`, csvText([heading, ...lines]));
}
</script>

<template>
  <PanelSection title="Results compared">
    <template #actions
      ><IconButton class="save" label="Save the results as CSV" :icon="Download" @click="save"
    /></template>
    <table class="figures">
      <RunHeadings :runs corner="Quantity" />
      <tbody>
        <tr v-for="{ quantity, cells } in rows" :key="quantity.name">
          <th scope="row">{{ quantity.label }}</th>
          <td v-for="({ text, change }, i) in cells" :key="i">
            {{ text }}<small v-if="change" class="muted">{{ change }}</small>
          </td>
        </tr>
      </tbody>
    </table>
    <p v-for="{ id, state } in doubtful" :key="id" class="note" data-tone="caution">
      Run {{ id }}: {{ runStates[state].label.toLowerCase() }}, so its figures are not final.
    </p>
    <p v-if="hasOtherReference" class="note" data-tone="caution">
      The coefficients are on different reference sizes.
    </p>
  </PanelSection>
</template>

<style scoped>
.save {
  margin-right: -8px;
}

td {
  white-space: nowrap;
}

small {
  display: block;
  font-size: 11px;
  line-height: 1.1;
}

.note {
  margin: 8px 12px 0 14px;
}
</style>
