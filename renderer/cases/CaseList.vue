<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { NButton, NDropdown } from 'naive-ui';
import { computed } from 'vue';
import ListRow from '../layout/ListRow.vue';
import PanelSection from '../layout/PanelSection.vue';
import { useCaseStore } from '../stores/cases.ts';
import { useProjectStore } from '../stores/project.ts';

const project = useProjectStore();
const cases = useCaseStore();
const options = computed(() => cases.examples.map(({ name }, key) => ({ label: name, key })));
</script>

<template>
  <PanelSection title="Cases">
    <template #actions>
      <NDropdown
        trigger="click"
        size="small"
        placement="bottom-start"
        :options
        @select="(index: number) => cases.add(cases.examples[index].text)"
      >
        <NButton size="tiny" quaternary type="primary">
          <template #icon><Plus /></template>
          Open example
        </NButton>
      </NDropdown>
    </template>
    <ul>
      <ListRow
        v-for="item in cases.all"
        :key="item.id"
        :selected="item === cases.selected"
        removal="this case and its runs"
        @select="project.view.caseId = item.id"
        @remove="cases.remove(item.id)"
      >
        <span class="truncated" :title="item.name">{{ item.name }}</span>
      </ListRow>
    </ul>
  </PanelSection>
</template>

<style scoped>
ul {
  max-height: 20vh;
  margin-bottom: 8px;
  overflow-y: auto;
}
</style>
