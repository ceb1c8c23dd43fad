<script setup lang="ts">
import { NInput } from 'naive-ui';
import { computed, ref, useId } from 'vue';
import { useCaseStore, type OpenCase } from '../stores/cases.ts';
import { keyOf, readField, writeField } from './case-document.ts';
import { interpret, type FormField } from './form-fields.ts';

const { current, field } = defineProps<{ current: OpenCase; field: FormField }>();
const cases = useCaseStore();
const id = useId();

/** Shown while typing, when "0." must not turn into "0". */
const typed = ref<string>();
const stored = computed(() =>
  field.read
    ? field.read(current.draft)
    : readField(current.draft, field.path, field.kind === 'numbers'),
);
const issue = computed(() => current.issues.find(({ key }) => key === keyOf(field.path)));

function write(text: string): void {
  const value = interpret(field, text);
  cases.edit(
    current,
    field.write?.(current.draft, value) ?? writeField(current.draft, field.path, value),
  );
}

function type(text: string): void {
  typed.value = text;
  // A field emptied on the way to another value keeps its key, and so its place and comment.
  if (text.trim() !== '') write(text);
}

function leave(): void {
  if (typed.value?.trim() === '' && !field.isRequired) write('');
  typed.value = undefined;
}
</script>

<template>
  <label :for="id" class="muted truncated" :title="field.label">{{ field.label }}</label>
  <select
    v-if="Array.isArray(field.kind)"
    :id
    :value="stored ?? ''"
    :disabled="stored === null"
    :aria-invalid="Boolean(issue)"
    @change="write(($event.target as HTMLSelectElement).value)"
  >
    <option value="">{{ field.placeholder }}</option>
    <option v-for="choice in field.kind" :key="choice">{{ choice }}</option>
  </select>
  <NInput
    v-else
    size="small"
    :value="typed ?? stored ?? ''"
    :disabled="stored === null"
    :placeholder="stored === null ? '' : field.placeholder"
    :status="issue && 'error'"
    :input-props="{
      id,
      spellcheck: false,
      autocomplete: 'off',
      'aria-invalid': Boolean(issue),
      'aria-describedby': issue && `${id}-issue`,
    }"
    @update:value="type"
    @blur="leave"
    @keydown.enter="leave"
  >
    <template v-if="field.unit" #suffix>{{ field.unit }}</template>
  </NInput>
  <p v-if="issue" :id="`${id}-issue`" role="alert">{{ issue.message }}</p>
</template>

<style scoped>
p {
  grid-column: 2;
  margin-top: -3px;
  color: var(--bad);
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
