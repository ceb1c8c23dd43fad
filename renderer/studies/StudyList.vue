<script setup lang="ts">
import { Plus } from '@lucide/vue';
import IconButton from '../layout/IconButton.vue';
import ListRow from '../layout/ListRow.vue';
import PanelSection from '../layout/PanelSection.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useStudyStore } from '../stores/studies.ts';
import { studySpan, studyTitle } from './study-text.ts';
import StudyState from './StudyState.vue';

defineProps<{ current: OpenCase }>();
const studies = useStudyStore();
</script>

<template>
  <PanelSection title="Studies">
    <template #actions>
      <IconButton class="add" label="New study" :icon="Plus" @click="studies.draft = {}" />
    </template>
    <ul v-if="studies.ofCase.length > 0">
      <ListRow v-if="studies.draft" selected>New study</ListRow>
      <ListRow
        v-for="study in studies.ofCase"
        :key="study.id"
        :selected="study === studies.selected"
        @select="studies.select(study.id)"
        @keydown.delete="studies.remove(study)"
      >
        <span class="lines">
          <span class="truncated" :title="studyTitle(study)">{{ studyTitle(study) }}</span>
          <span class="second">
            <span class="muted truncated">{{ studySpan(study) }}</span>
            <StudyState :study />
          </span>
        </span>
      </ListRow>
    </ul>
    <p v-else-if="studies.isLoaded" class="muted">This case has no study yet.</p>
  </PanelSection>
</template>

<style scoped>
.add {
  margin-right: -8px;
}

ul {
  padding-bottom: 8px;
  overflow-y: auto;
}

.lines {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr);
}

.second {
  display: flex;
  justify-content: space-between;
  gap: 8px;
  font-size: 12px;
}

p {
  padding: 0 14px 14px;
}
</style>
