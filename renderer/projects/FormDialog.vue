<script setup lang="ts">
import { NButton } from 'naive-ui';
import { useId, useTemplateRef } from 'vue';
import ModalDialog from '../layout/ModalDialog.vue';
import { useSubmit } from './use-submit.ts';

const props = defineProps<{
  title: string;
  /** On the button that does `act`. The dialog closes once that has succeeded. */
  verb: string;
  act: () => Promise<unknown>;
  width?: number;
  isFinal?: boolean;
  /** Whether a click beside it would lose what has been typed. */
  isEdited?: boolean;
}>();
defineEmits<{ close: [] }>();

const id = useId();
const form = useTemplateRef('form');
/** Through the element, which gives the focus back to where it was. */
const close = (): void => form.value?.closest('dialog')?.close();
const { submit, isBusy, refusal } = useSubmit(() => props.act().then(close));
</script>

<template>
  <ModalDialog :title :width :closedby="isEdited ? 'closerequest' : 'any'" @close="$emit('close')">
    <form
      :id
      ref="form"
      @submit.prevent="submit"
      @keydown.ctrl.enter.prevent="form?.requestSubmit()"
      @keydown.meta.enter.prevent="form?.requestSubmit()"
    >
      <slot :submit />
      <p v-if="refusal" class="note" data-tone="bad" role="alert">{{ refusal }}</p>
    </form>
    <template #footer>
      <NButton @click="close">Cancel</NButton>
      <NButton
        :type="isFinal ? 'error' : 'primary'"
        attr-type="submit"
        :form="id"
        :loading="isBusy"
      >
        {{ verb }}
      </NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
form {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
  overflow-wrap: anywhere;
}

form > :deep(label) {
  display: grid;
  gap: 4px;
  font-weight: 500;
}

form :deep(:is(input, textarea)) {
  font-weight: 400;
}
</style>
