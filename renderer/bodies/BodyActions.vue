<script setup lang="ts">
import { Copy, Trash2 } from '@lucide/vue';
import IconButton from '../layout/IconButton.vue';
import { countAt, keysAt, writeField } from '../set-up/case-document.ts';
import type { OpenCase } from '../stores/cases.ts';
import { useEditStore } from '../stores/edits.ts';
import { useSetUpStore } from '../stores/set-up.ts';
import { withBodyCopied } from './shapes.ts';

const { current, body } = defineProps<{ current: OpenCase; body: number }>();
const [setUp, edits] = [useSetUpStore(), useEditStore()];

function duplicate(): void {
  edits.change(current, withBodyCopied(setUp.sheet, body));
  setUp.choose({ subject: 'bodies', body: countAt(current.draft, ['bodies']) - 1 });
}

const remove = (): void =>
  edits.change(current, writeField(current.draft, ['bodies', body], undefined));
</script>

<template>
  <IconButton
    label="Duplicate body"
    :icon="Copy"
    :disabled="keysAt(current.draft, ['bodies', body]).length === 0"
    @click="duplicate"
  />
  <IconButton label="Remove body" :icon="Trash2" @click="remove" />
</template>
