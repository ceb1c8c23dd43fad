<script setup lang="ts">
import PanelSection from '../layout/PanelSection.vue';
import type { OpenCase } from '../stores/cases.ts';
import CaseEditor from './CaseEditor.vue';
import CaseField from './CaseField.vue';
import CaseList from './CaseList.vue';
import { fieldsOf } from './form-fields.ts';

defineProps<{ current: OpenCase }>();
</script>

<template>
  <div class="cases">
    <CaseList />
    <PanelSection title="Set-up">
      <div :key="current.id" class="form">
        <CaseField v-for="field in fieldsOf(current.draft)" :key="field.label" :current :field />
      </div>
    </PanelSection>
    <PanelSection title="Case file">
      <template #actions>
        <small class="muted">{{ current.draft === current.text ? 'Saved' : 'Saving…' }}</small>
      </template>
      <CaseEditor :key="current.id" :current />
    </PanelSection>
  </div>
</template>

<style scoped>
.cases {
  display: grid;
  grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
}

.cases > * + * {
  border-top: var(--rule);
}

.form {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 6px 12px;
  padding: 0 14px 14px;
}
</style>
