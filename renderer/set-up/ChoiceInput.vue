<script setup lang="ts">
import { computed } from 'vue';
import SegmentedControl from '../layout/SegmentedControl.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useEditStore } from '../stores/edits.ts';
import { useSetUpStore } from '../stores/set-up.ts';
import { shownIn, typeInto, type FormField } from './forms/field.ts';

const { current, field } = defineProps<{ current: OpenCase; field: FormField }>();
const [setUp, edits] = [useSetUpStore(), useEditStore()];

const stored = computed(() => shownIn(current.draft, field));
/** What the case says is among them, even if it is not allowed. */
const options = computed(() => {
  const all = { ...(stored.value && { [stored.value]: stored.value }), ...field.choices };
  const order = [...new Set([...Object.keys(field.choices ?? {}), ...Object.keys(all)])];
  return order.map((value) => ({ value, label: all[value] }));
});
const usual = computed(() => {
  const label = field.choices?.[String(field.fallback)];
  return label ? `${label} (default)` : (field.placeholder ?? 'Default');
});

const choose = (value = ''): void => edits.change(current, typeInto(current.draft, field, value));

/** It converts numbers that the solver derives. */
async function switchTo(value?: string): Promise<void> {
  await setUp.catchUp();
  if (value !== stored.value) choose(value);
}
</script>

<template>
  <SegmentedControl
    v-if="field.kind === 'switch'"
    :label="field.label"
    :options
    :model-value="stored ?? ''"
    :disabled="stored === null"
    @update:model-value="switchTo"
  />
  <select
    v-else
    :value="stored ?? ''"
    :class="{ muted: !stored }"
    :disabled="stored === null"
    @change="choose(($event.target as HTMLSelectElement).value)"
  >
    <option v-if="!field.isRequired || !stored" value="" :disabled="field.isRequired">
      {{ field.isRequired ? field.choices?.[String(field.fallback)] : usual }}
    </option>
    <option v-for="{ value, label } in options" :key="value" :value>{{ label }}</option>
  </select>
</template>

<style scoped>
select,
[role='radiogroup'] {
  flex: 1;
  text-overflow: ellipsis;
}

option {
  color: var(--ink);
}
</style>
