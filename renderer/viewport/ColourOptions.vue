<script setup lang="ts">
import { Palette } from '@lucide/vue';
import { computed } from 'vue';
import { colourMaps, type MapName } from '../../solver/display/colour-maps.ts';
import type { Range } from '../../solver/display/colouring.ts';
import { contourStep } from '../../solver/display/contours.ts';
import { formatLength } from '../../solver/display/format.ts';
import PopoverPanel from '../layout/PopoverPanel.vue';
import { useProjectStore } from '../stores/project.ts';
import NumbersInput from './NumbersInput.vue';
import type { Colours, Legend } from './use-colours.ts';

const { colours } = defineProps<{ colours: Colours }>();
const project = useProjectStore();
const display = computed(() => project.view.display);
const legends = computed(() => colours.legends.value.toReversed());

/** To a thousandth of its width. */
function rounded([low, high]: Range): Range {
  const step = 10 ** Math.floor(Math.log10((high - low) / 1000));
  return [low, high].map((x) => Number((Math.round(x / step) * step).toPrecision(12))) as Range;
}

const endsOf = ({ range, isLocked }: Legend): Range => (isLocked ? range : rounded(range));

function lock({ key }: Legend, range?: Range): void {
  if (range) display.value.ranges[key] = range;
  else Reflect.deleteProperty(display.value.ranges, key);
}

function fit(legend: Legend): void {
  lock(legend, rounded(colours.rangeShown(legend) ?? legend.range));
}

const checkOrder = (low: number, high: number): string | undefined =>
  low < high ? undefined : 'The minimum must be below the maximum.';
</script>

<template>
  <PopoverPanel label="Colours" :icon="Palette" is-icon-only>
    <fieldset v-for="legend in legends" :key="legend.title">
      <legend>{{ legend.title }}</legend>
      <select
        aria-label="Colour map"
        :value="legend.map"
        @change="display.maps[legend.field] = ($event.target as HTMLSelectElement).value as MapName"
      >
        <option v-for="({ label }, name) in colourMaps" :key="name" :value="name">
          {{ label }}
        </option>
      </select>
      <NumbersInput
        label="Minimum"
        :model-value="[endsOf(legend)[0]]"
        :check="([low]) => checkOrder(low, endsOf(legend)[1])"
        @update:model-value="([low]) => lock(legend, [low, endsOf(legend)[1]])"
      />
      <NumbersInput
        label="Maximum"
        :model-value="[endsOf(legend)[1]]"
        :check="([high]) => checkOrder(endsOf(legend)[0], high)"
        @update:model-value="([high]) => lock(legend, [endsOf(legend)[0], high])"
      />
      <label class="check">
        <input
          type="checkbox"
          :checked="legend.isLocked"
          @change="lock(legend, legend.isLocked ? undefined : endsOf(legend))"
        />Lock range
      </label>
      <button class="link" @click="fit(legend)">Fit to this picture</button>
    </fieldset>
    <fieldset v-if="legends.length > 0">
      <legend>Contour lines</legend>
      <input
        v-model.number="display.contourCount"
        type="range"
        aria-label="Number of contour lines"
        min="4"
        max="64"
        step="4"
        @input="display.showsContours = true"
      />
      <output class="muted">
        every {{ formatLength(contourStep(legends[0].range, display.contourCount)) }}
      </output>
    </fieldset>
    <p v-else class="muted">Nothing in the picture has colours.</p>
  </PopoverPanel>
</template>

<style scoped>
fieldset {
  display: grid;
  grid-template-columns: 120px 120px;
  gap: 8px;
  margin: 6px 8px 12px;
  padding: 0;
  border: 0;
}

legend {
  margin-bottom: 6px;
  padding: 0;
  font-weight: 600;
}

select {
  grid-column: span 2;
}

[type='range'] {
  margin: 0;
}

p {
  padding: 4px 8px;
}
</style>
