<script setup lang="ts">
import { ref, useId, watch } from 'vue';

/** Pictures are in single precision. */
const LARGEST = 1e30;

const { count = 1, check } = defineProps<{
  label: string;
  count?: number;
  /** What is wrong with these numbers, if anything. */
  check?: (numbers: number[]) => string | undefined;
}>();
const numbers = defineModel<number[]>({ required: true });
const id = useId();
const text = ref('');
const problem = ref<string>();

/** Enough digits for the range of a pressure at a low Mach number, without those of rounding. */
const spell = (values: number[]): string => values.map((x) => Number(x.toPrecision(8))).join(', ');

watch(
  () => spell(numbers.value),
  (now) => ([text.value, problem.value] = [now, undefined]),
  { immediate: true },
);

function commit(): void {
  const words = text.value.replaceAll('\u2212', '-').match(/[^\s,;()[\]]+/g) ?? [];
  const typed = words.map(Number);
  const wanted =
    count === 1 ? 'a number' : `${count} numbers: ${[...'xyz'.slice(0, count)].join(', ')}`;
  const isWhole = typed.length === count && typed.every((x) => Math.abs(x) <= LARGEST);
  const limit = typed.some((x) => Math.abs(x) > LARGEST) ? ', within ±1e30' : '';
  problem.value = isWhole ? check?.(typed) : `Give ${wanted}${limit}.`;
  if (!problem.value) numbers.value = typed;
}
</script>

<template>
  <div class="numbers">
    <label class="muted" :for="id">{{ label }}</label>
    <input
      :id
      v-model="text"
      spellcheck="false"
      autocomplete="off"
      :aria-invalid="Boolean(problem)"
      :aria-describedby="problem && `${id}-problem`"
      @change="commit"
    />
    <small v-if="problem" :id="`${id}-problem`" role="alert">{{ problem }}</small>
  </div>
</template>

<style scoped>
.numbers {
  display: grid;
  align-content: start;
  gap: 2px;
  min-width: 0;
  font-size: 12px;
}

input {
  width: 100%;
  font-variant-numeric: tabular-nums;
}

small {
  color: var(--bad);
  font-size: inherit;
}
</style>
