<script setup lang="ts">
import { computed } from 'vue';
import PanelSection from '../layout/PanelSection.vue';
import { useCaseStore, type OpenCase } from '../stores/cases.ts';
import CaseEditor from './CaseEditor.vue';
import CaseField from './CaseField.vue';
import { boundaryFields, fieldsOf, furtherFields } from './form-fields.ts';

const { current } = defineProps<{ current: OpenCase }>();
const cases = useCaseStore();

const boundaries = computed(() =>
  boundaryFields(current.draft, cases.boundaries[current.id]?.map(({ name }) => name) ?? []),
);
</script>

<template>
  <div class="cases">
    <PanelSection title="Set-up">
      <div :key="current.id" class="fields">
        <div class="form">
          <CaseField v-for="field in fieldsOf(current.draft)" :key="field.label" :current :field />
        </div>
        <details v-if="boundaries.length > 0" open>
          <summary>Boundaries of the mesh</summary>
          <div class="form">
            <CaseField v-for="field in boundaries" :key="field.label" :current :field />
          </div>
        </details>
        <details @toggle="($event.target as Element).scrollIntoView({ block: 'nearest' })">
          <summary>Domain, mesh and method</summary>
          <div class="form">
            <CaseField v-for="field in furtherFields" :key="field.label" :current :field />
          </div>
        </details>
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
  grid-template: minmax(0, max-content) minmax(150px, 1fr) / minmax(0, 1fr);
}

.cases > * + * {
  border-top: var(--rule);
}

.fields {
  display: grid;
  gap: 9px;
  padding: 0 14px 12px;
  overflow-y: auto;
}

summary {
  font-weight: 500;
  cursor: pointer;
}

details .form {
  margin-top: 6px;
}

.form {
  display: grid;
  grid-template-columns: 108px minmax(0, 1fr);
  align-items: center;
  gap: 6px 12px;
}
</style>
