<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { OpenCase } from '../stores/cases.ts';
import { useEditStore } from '../stores/edits.ts';
import { shownIn, typeInto, type FormField } from './forms/field.ts';

defineOptions({ inheritAttrs: false });
const { current, field } = defineProps<{
  current: OpenCase;
  field: FormField;
  prefix?: string;
  suffix?: string;
}>();
const edits = useEditStore();

/** Shown while typing, when "0." must not turn into "0". */
const typed = ref<string>();
let burst = {};
let written: string | undefined;
const stored = computed(() => shownIn(current.draft, field));
const isLong = computed(() => field.kind === 'formula' || field.kind === 'points');

const placeholder = computed(() => {
  const { fallback } = field;
  if (stored.value === null) return '';
  if (typeof fallback !== 'number') return String(fallback ?? field.placeholder ?? '');
  return String(Number.isInteger(fallback) ? fallback : Number(fallback.toPrecision(5)));
});

function write(text: string): void {
  written = typeInto(current.draft, field, text);
  edits.change(current, written, burst);
}

function type({ target }: Event): void {
  typed.value = (target as HTMLInputElement).value;
  // A field emptied on the way to another value keeps its key, and so its place and comment.
  if (typed.value.trim() !== '') write(typed.value);
}

function leave(): void {
  if (typed.value?.trim() === '' && !field.isRequired && stored.value) write('');
  typed.value = undefined;
  burst = {};
}

function enter(event: KeyboardEvent): void {
  if (field.kind === 'points') return;
  // With Ctrl, it goes on to run the case.
  if (!event.ctrlKey && !event.metaKey) event.preventDefault();
  leave();
}

// An undo overrules what is being typed.
watch(
  () => current.draft,
  (draft) => draft !== written && (typed.value = undefined),
);
</script>

<template>
  <div class="box" :class="field.kind">
    <span v-if="prefix" class="prefix" aria-hidden="true">{{ prefix }}</span>
    <component
      :is="isLong ? 'textarea' : 'input'"
      v-bind="$attrs"
      :value="typed ?? stored ?? ''"
      :disabled="stored === null"
      :placeholder
      :rows="isLong ? 1 : undefined"
      spellcheck="false"
      autocomplete="off"
      @input="type"
      @blur="leave"
      @keydown.enter="enter"
    />
    <span v-if="suffix" class="suffix">{{ suffix }}</span>
  </div>
</template>

<style scoped>
.box {
  display: flex;
  flex: 1 1 0;
  align-items: baseline;
  min-width: 0;
  border: 1px solid var(--border);
  border-radius: 5px;
  background: var(--panel);
}

.box:focus-within {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}

.box:has([aria-invalid='true']) {
  border-color: var(--bad);
  outline-color: var(--bad);
}

.box:has(:disabled) {
  opacity: 0.5;
}

input,
textarea {
  flex: 1;
  width: 0;
  min-height: 26px;
  border: 0;
  outline: none;
  background: none;
  font-variant-numeric: tabular-nums;
  text-overflow: ellipsis;
}

textarea {
  max-height: 168px;
  padding-block: 4px;
  font: 12px/18px var(--monospace);
  resize: none;
  field-sizing: content;
}

span {
  color: var(--muted);
  font-size: 12px;
  white-space: nowrap;
}

.prefix {
  padding-left: 7px;
}

.prefix + input {
  padding-inline: 6px 2px;
}

.suffix {
  padding-right: 8px;
}
</style>
