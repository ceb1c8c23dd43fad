<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { computed } from 'vue';
import { fieldLook, inOfferedOrder } from '../../solver/display/fields.ts';
import PopoverPanel from '../layout/PopoverPanel.vue';
import { useProjectStore } from '../stores/project.ts';
import NumbersInput from './NumbersInput.vue';
import { isoFieldOf } from './result-views.ts';
import { settingKey, type Result } from './use-result.ts';

/** Decades below the peak of the Q-criterion that its slider reaches. */
const DECADES = 4;
const POSITIONS = 100;

const { result } = defineProps<{ result: Result }>();
const project = useProjectStore();

const display = computed(() => project.view.display);
const hasVelocity = computed(() => result.about.value?.quantities?.includes('speed'));
const field = computed({
  get: () => (result.about.value ? isoFieldOf(result.about.value, display.value) : ''),
  set: (isoField) => Object.assign(display.value, { isoField, showsIso: true }),
});
const key = computed(() => (result.run.value ? settingKey(result.run.value, field.value) : ''));
const level = computed({
  get: (): number => display.value.levels[key.value] ?? result.shown.value?.answers.iso?.level ?? 0,
  set(value) {
    display.value.levels[key.value] = value;
    display.value.showsIso = true;
  },
});
/** From 0 to 1: over the decades of Q, or the range of any other field. */
const position = computed({
  get() {
    const [low, high] = result.isoRange.value ?? [0, 1];
    return field.value === 'qCriterion'
      ? 1 + Math.log10(display.value.vortexShare) / DECADES
      : (level.value - low) / (high - low);
  },
  set(share) {
    const [low, high] = result.isoRange.value ?? [0, 1];
    if (field.value !== 'qCriterion') return void (level.value = low + share * (high - low));
    Reflect.deleteProperty(display.value.levels, key.value);
    Object.assign(display.value, { vortexShare: 10 ** (DECADES * (share - 1)), showsIso: true });
  },
});
</script>

<template>
  <PopoverPanel label="3D options" :icon="SlidersHorizontal" is-icon-only>
    <div class="options">
      <h3>Iso-surface</h3>
      <select v-model="field" aria-label="Field of the iso-surface">
        <option
          v-for="name in inOfferedOrder(result.about.value?.quantities ?? [])"
          :key="name"
          :value="name"
        >
          {{ fieldLook(name).label }}
        </option>
      </select>
      <input
        v-model.number="position"
        type="range"
        aria-label="Level of the iso-surface"
        min="0"
        max="1"
        :step="1 / POSITIONS"
      />
      <NumbersInput label="Level" :model-value="[level]" @update:model-value="level = $event[0]" />
      <h3>{{ hasVelocity ? 'Flow' : 'Slice' }}</h3>
      <label v-if="hasVelocity" class="check">
        <input v-model="display.showsRakes" type="checkbox" />Streamlines in space
      </label>
      <select v-model="display.extent" aria-label="Extent of the slice">
        <option value="near">Slice near the bodies</option>
        <option value="wake">Slice the wake too</option>
        <option value="domain">Slice the whole domain</option>
      </select>
    </div>
  </PopoverPanel>
</template>

<style scoped>
.options {
  display: grid;
  gap: 8px;
  width: 220px;
  margin: 6px 8px 10px;
}

h3 {
  font-size: inherit;
  font-weight: 600;
}

h3:not(:first-child) {
  margin-top: 6px;
}

[type='range'] {
  margin: 0;
}
</style>
