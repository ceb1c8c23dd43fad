<script setup lang="ts">
import { FileUp } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { useTemplateRef } from 'vue';
import { useCaseStore } from '../stores/cases.ts';

defineProps<{ isCompact?: boolean }>();
const cases = useCaseStore();
const chooser = useTemplateRef('chooser');

async function open({ target }: Event): Promise<void> {
  const input = target as HTMLInputElement;
  const [file] = input.files ?? [];
  // Otherwise the same file could not be chosen twice.
  input.value = '';
  if (file) await cases.addMesh(file);
}
</script>

<template>
  <NButton
    :size="isCompact ? 'tiny' : 'medium'"
    :quaternary="isCompact"
    :type="isCompact ? 'primary' : 'default'"
    :loading="cases.isImporting"
    title="A new case on a Gmsh or SU2 mesh"
    @click="chooser?.click()"
  >
    <template #icon><FileUp :size="isCompact ? 13 : 16" /></template>
    Open mesh
  </NButton>
  <input ref="chooser" type="file" accept=".msh,.su2" hidden @change="open" />
</template>
