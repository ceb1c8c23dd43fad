<script setup lang="ts">
import { NCheckbox, NRadioButton, NRadioGroup } from 'naive-ui';
import { useProjectStore } from '../stores/project.ts';
import { fieldLook } from './fields.ts';

defineProps<{ subject: 'mesh' | 'result'; hasResult: boolean; fields: string[]; field?: string }>();
const project = useProjectStore();
</script>

<template>
  <div class="toolbar">
    <NRadioGroup
      :value="subject"
      size="small"
      name="subject"
      @update:value="project.view.subject = $event"
    >
      <NRadioButton value="mesh" label="Mesh" />
      <NRadioButton value="result" label="Result" :disabled="!hasResult" />
    </NRadioGroup>
    <template v-if="subject === 'result' && field">
      <select
        aria-label="Field"
        :value="field"
        @change="project.view.field = ($event.target as HTMLSelectElement).value"
      >
        <option v-for="name in fields" :key="name" :value="name">
          {{ fieldLook(name).label }}
        </option>
      </select>
      <NCheckbox v-model:checked="project.view.showsEdges" size="small">Cell edges</NCheckbox>
      <NCheckbox
        v-if="fields.includes('velocityY')"
        v-model:checked="project.view.showsStreamlines"
        size="small"
        >Streamlines</NCheckbox
      >
    </template>
    <span class="muted truncated"><slot /></span>
  </div>
</template>

<style scoped>
.toolbar {
  display: flex;
  align-items: center;
  gap: 12px;
  padding: 8px 12px;
  border-bottom: var(--rule);
  white-space: nowrap;
}

span {
  margin-left: auto;
  font-size: 12px;
}
</style>
