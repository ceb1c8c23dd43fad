<script setup lang="ts">
import { ref } from 'vue';
import type { Details } from '../stores/cases.ts';
import FormDialog from './FormDialog.vue';

const props = defineProps<{
  title: string;
  details: Details;
  first: keyof Details;
  keep: (details: Details) => Promise<void>;
}>();

const name = ref(props.details.name);
const notes = ref(props.details.notes);
const act = (): Promise<void> => props.keep({ name: name.value.trim(), notes: notes.value });
</script>

<template>
  <FormDialog :title verb="Save" :act :is-edited="notes !== details.notes">
    <label>
      Name
      <input
        v-model="name"
        required
        :autofocus="first === 'name'"
        @focus.once="($event.target as HTMLInputElement).select()"
      />
    </label>
    <label>
      Notes
      <textarea
        v-model="notes"
        rows="7"
        placeholder="What it is for, and what has been found"
        :autofocus="first === 'notes'"
      />
    </label>
  </FormDialog>
</template>

<style scoped>
textarea {
  padding-block: 5px;
  resize: vertical;
}
</style>
