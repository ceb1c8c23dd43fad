<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { NButton, NDropdown } from 'naive-ui';
import { computed } from 'vue';
import ListRow from '../layout/ListRow.vue';
import PanelSection from '../layout/PanelSection.vue';
import { useCaseStore } from '../stores/cases.ts';
import { useProjectStore } from '../stores/project.ts';
import FilePicker from './FilePicker.vue';

const project = useProjectStore();
const cases = useCaseStore();
const options = computed(() => cases.examples.map(({ name }, key) => ({ label: name, key })));
</script>

<template>
  <PanelSection title="Cases">
    <template #actions>
      <span class="actions">
        <NDropdown
          scrollable
          style="max-height: 70vh"
          trigger="click"
          size="small"
          placement="bottom-start"
          :options
          @select="(index: number) => cases.addExample(cases.examples[index].name)"
        >
          <NButton size="tiny" quaternary type="primary">
            <template #icon><Plus /></template>
            Open example
          </NButton>
        </NDropdown>
        <FilePicker is-compact />
      </span>
    </template>
    <ul>
      <ListRow
        v-for="item in cases.all"
        :key="item.id"
        :selected="item === cases.selected"
        @select="project.view.caseId = item.id"
      >
        <span class="truncated" :title="item.name">{{ item.name }}</span>
      </ListRow>
    </ul>
  </PanelSection>
</template>

<style scoped>
.actions {
  display: flex;
  margin-right: -6px;
}

ul {
  max-height: 20vh;
  margin-bottom: 8px;
  overflow-y: auto;
}
</style>
