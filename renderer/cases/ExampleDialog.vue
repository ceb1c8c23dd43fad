<script setup lang="ts">
import { ref, useTemplateRef } from 'vue';
import ModalDialog from '../layout/ModalDialog.vue';
import ExampleGallery from '../projects/ExampleGallery.vue';
import SearchBox from '../projects/SearchBox.vue';
import { useCaseStore } from '../stores/cases.ts';

const cases = useCaseStore();
const query = ref('');
const content = useTemplateRef('content');

async function choose(name: string): Promise<void> {
  await cases.addExample(name).finally(() => content.value?.closest('dialog')?.close());
}
</script>

<template>
  <ModalDialog title="Add an example" :width="1000">
    <div ref="content" class="examples">
      <SearchBox v-model="query" label="Search examples" autofocus class="finder" />
      <ExampleGallery :query :choose />
    </div>
  </ModalDialog>
</template>

<style scoped>
.examples {
  min-height: 76vh;
}

.finder {
  max-width: 320px;
  margin-bottom: 16px;
}
</style>
