<script setup lang="ts">
import { FolderOpen, Plus } from '@lucide/vue';
import { chooseFiles } from '../cases/choose-files.ts';
import { countAt } from '../set-up/case-document.ts';
import type { OpenCase } from '../stores/cases.ts';
import { useEditStore } from '../stores/edits.ts';
import { useFileStore } from '../stores/files.ts';
import { useSetUpStore } from '../stores/set-up.ts';
import { addableShapes, SHAPES, withNewBody } from './shapes.ts';

const { current } = defineProps<{ current: OpenCase }>();
const emit = defineEmits<{ chosen: [] }>();
const [setUp, edits, files] = [useSetUpStore(), useEditStore(), useFileStore()];

async function add(shape: string): Promise<void> {
  emit('chosen');
  await setUp.catchUp();
  const body = countAt(current.draft, ['bodies']);
  edits.change(current, withNewBody(setUp.sheet, shape));
  setUp.choose({ subject: 'bodies', body });
}

function addFiles(): void {
  chooseFiles((chosen) => files.open(chosen, current));
  emit('chosen');
}
</script>

<template>
  <button class="menu-item" @click="addFiles"><FolderOpen :size="15" />From a file…</button>
  <button
    v-for="shape in addableShapes(setUp.sheet)"
    :key="shape"
    class="menu-item"
    @click="add(shape)"
  >
    <Plus :size="15" />{{ SHAPES[shape].label }}
  </button>
</template>
