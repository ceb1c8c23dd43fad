<script setup lang="ts">
import { FolderOpen } from '@lucide/vue';
import { computed, useId } from 'vue';
import { uploadFile } from '../api/files.ts';
import { chooseFiles } from '../cases/choose-files.ts';
import IconButton from '../layout/IconButton.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useEditStore } from '../stores/edits.ts';
import { useNoticeStore } from '../stores/notices.ts';
import { useSetUpStore } from '../stores/set-up.ts';
import { isWithin, keyOf } from './case-document.ts';
import ChoiceInput from './ChoiceInput.vue';
import FieldInput from './FieldInput.vue';
import { typeInto, type FormField } from './forms/field.ts';
import FormulaPreview from './FormulaPreview.vue';
import ModelSwitch from './ModelSwitch.vue';
import type { Remark } from './remarks.ts';

const { current, field, remarks } = defineProps<{
  current: OpenCase;
  field: FormField;
  remarks: Remark[];
}>();
const [setUp, edits, notices] = [useSetUpStore(), useEditStore(), useNoticeStore()];
const id = useId();

const own = computed(() => remarks.filter((remark) => remark.field === field));
const sample = computed(() => setUp.sheet.survey?.formulas[keyOf(field.path)]);
const isWide = computed(
  () =>
    (field.parts?.length ?? 0) > 2 ||
    ['switch', 'points'].includes(field.kind) ||
    field.path.at(-1) === 'formula',
);

/** An error of a vector marks the entry that it names, or else all of them. */
function marksOf({ path }: FormField): object {
  const isInvalid = own.value.some(
    ({ key, tone }) =>
      tone === 'bad' && (!field.parts || isWithin(keyOf(path), key) || isWithin(key, keyOf(path))),
  );
  const notes = own.value.length > 0 ? 'remarks' : field.hint && 'hint';
  return { 'aria-invalid': isInvalid, 'aria-describedby': notes && `${id}-${notes}` };
}

async function takeFile([file]: File[]): Promise<void> {
  const dismiss = notices.notify({ text: `Reading ${file.name}…`, tone: 'active' });
  try {
    const { path } = await uploadFile(file);
    edits.change(current, typeInto(current.draft, field, path));
  } catch (error) {
    notices.notify({ text: `${file.name}: ${(error as Error).message}`, tone: 'bad' });
  }
  dismiss();
}
</script>

<template>
  <div class="field" :class="{ wide: isWide }">
    <span v-if="field.parts" class="label">
      {{ field.label }}<small v-if="field.unit">({{ field.unit }})</small>
    </span>
    <label v-else-if="field.kind !== 'switch'" :for="id" class="label" :title="keyOf(field.path)">
      {{ field.label }}
    </label>
    <div class="control">
      <template v-if="field.parts">
        <FieldInput
          v-for="(part, k) in field.parts"
          :key="k"
          v-bind="marksOf(part)"
          :current
          :field="part"
          :prefix="'xyz'[k]"
          :aria-label="part.label"
        />
      </template>
      <ChoiceInput v-else-if="field.choices" :id v-bind="marksOf(field)" :current :field />
      <FieldInput v-else :id v-bind="marksOf(field)" :current :field :suffix="field.unit" />
      <IconButton
        v-if="field.kind === 'file'"
        :label="`Choose the ${field.label.toLowerCase()}`"
        :icon="FolderOpen"
        @click="chooseFiles(takeFile)"
      />
    </div>
    <FormulaPreview v-if="sample && field.kind === 'formula'" :sample :label="field.label" />
    <div v-if="own.length > 0" :id="`${id}-remarks`" class="remarks">
      <template v-for="{ message, tone, equations } in own" :key="message">
        <p class="note" :data-tone="tone" :role="tone === 'bad' ? 'alert' : undefined">
          {{ message }}
        </p>
        <ModelSwitch v-if="equations" :current :equations />
      </template>
    </div>
    <p v-else-if="field.hint" :id="`${id}-hint`" class="hint">{{ field.hint }}</p>
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: minmax(0, 38fr) minmax(0, 62fr);
  align-items: start;
  gap: 3px 8px;
}

.label {
  overflow: hidden;
  line-height: 28px;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.label small {
  margin-left: 4px;
  color: var(--muted);
  font-size: 12px;
}

.control {
  display: flex;
  gap: 4px;
}

.wide > *,
.remarks,
.hint {
  grid-column: 1 / 3;
}

.wide .label {
  line-height: 20px;
}

.remarks {
  display: grid;
  gap: 3px;
}

.note::first-letter {
  text-transform: uppercase;
}

.hint {
  margin-bottom: 2px;
  color: var(--muted);
  font-size: 11.5px;
}
</style>
