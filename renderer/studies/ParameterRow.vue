<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, ref, useId } from 'vue';
import type { StudyFault } from '../../electron/backend/studies/plan.ts';
import { shownValue, type SweepValue } from '../../solver/display/sweep.ts';
import IconButton from '../layout/IconButton.vue';
import type { ParameterChoice } from './parameter-choices.ts';

const MOST_SHOWN = 16;

const {
  choices,
  preview = [],
  fault = undefined,
} = defineProps<{
  choices: ParameterChoice[];
  /** Tells its fields from those of the other rows. */
  suffix: string;
  preview?: SweepValue[];
  fault?: StudyFault;
  isRemovable: boolean;
}>();
defineEmits<{ remove: [] }>();
const path = defineModel<string>('path', { required: true });
const values = defineModel<string>('values', { required: true });
const faultId = useId();

const hasChosenToType = ref(false);
const isTyped = computed(
  () => hasChosenToType.value || choices.every(({ key }) => key !== path.value),
);
const chosen = computed({
  get: () => (isTyped.value ? '' : path.value),
  set(key) {
    hasChosenToType.value = !key;
    path.value = key;
    values.value = choices.find((choice) => choice.key === key)?.values ?? '';
  },
});
const chips = computed(() => {
  const texts = preview.map((value) => shownValue(value));
  return texts.length > MOST_SHOWN
    ? [...texts.slice(0, MOST_SHOWN - 3), '…', ...texts.slice(-2)]
    : texts;
});
const faultyField = computed(() => fault && (isTyped.value ? fault.field : 'values'));
const validity = (field: StudyFault['field']): object =>
  faultyField.value === field ? { 'aria-invalid': true, 'aria-describedby': faultId } : {};
</script>

<template>
  <div>
    <div class="fields">
      <label class="choice">
        <span class="muted">Parameter{{ suffix }}</span>
        <select v-model="chosen">
          <option v-for="{ key, name, unit } in choices" :key :value="key">
            {{ unit ? `${name} (${unit})` : name }}
          </option>
          <option value="">Another key of the case…</option>
        </select>
      </label>
      <label v-if="isTyped">
        <span class="muted">Key{{ suffix }}</span>
        <input
          v-model="path"
          placeholder="gas.prandtl"
          spellcheck="false"
          v-bind="validity('key')"
        />
      </label>
      <label>
        <span class="muted">Values{{ suffix }}</span>
        <input
          v-model="values"
          placeholder="first:last:step"
          maxlength="20000"
          spellcheck="false"
          v-bind="validity('values')"
        />
      </label>
      <IconButton
        v-if="isRemovable"
        :label="`Remove parameter${suffix}`"
        :icon="X"
        @click="$emit('remove')"
      />
    </div>
    <p v-if="fault" :id="faultId" role="alert">{{ fault.message }}</p>
    <ul v-else :aria-label="`Values to be run${suffix}`">
      <li v-for="(text, i) in chips" :key="i" class="truncated">{{ text }}</li>
    </ul>
  </div>
</template>

<style scoped>
.fields {
  display: flex;
  align-items: end;
  gap: 12px;
}

label {
  display: grid;
  flex: 1 1 0;
  grid-template-columns: minmax(0, 1fr);
  gap: 3px;
}

label span {
  font-size: 12px;
}

.choice {
  flex: 0 0 250px;
}

p,
ul {
  min-height: 20px;
  margin: 6px 0 0 262px;
  font-size: 12px;
}

p {
  color: var(--bad);
  overflow-wrap: anywhere;
}

p::first-letter {
  text-transform: uppercase;
}

ul {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
}

li {
  max-width: 160px;
  padding: 0 7px;
  border-radius: 4px;
  background: var(--hover);
  font-variant-numeric: tabular-nums;
  line-height: 20px;
}
</style>
