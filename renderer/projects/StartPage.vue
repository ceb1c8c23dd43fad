<script setup lang="ts">
import { ref, useTemplateRef } from 'vue';
import { projectKey } from '../api/address.ts';
import { useShortcuts } from '../layout/shortcuts.ts';
import TitleBar from '../layout/TitleBar.vue';
import { useCaseStore } from '../stores/cases.ts';
import { useLibraryStore } from '../stores/library.ts';
import DropPlace from './DropPlace.vue';
import ExampleGallery from './ExampleGallery.vue';
import RecentProjects from './RecentProjects.vue';
import SearchBox from './SearchBox.vue';

const cases = useCaseStore();
const projects = useLibraryStore();
const query = ref('');
const search = useTemplateRef('search');
const label = projectKey ? 'Search examples' : 'Search projects and examples';

useShortcuts({ keys: '/', label, act: () => search.value?.focus() });
</script>

<!-- Also the page of a project that has no case yet. -->
<template>
  <TitleBar>
    <SearchBox ref="search" v-model="query" :label class="finder" />
  </TitleBar>
  <main>
    <RecentProjects v-if="!projectKey" :query class="recent" />
    <div class="scroller">
      <div class="page">
        <DropPlace v-if="!query.trim()" />
        <ExampleGallery
          :query
          :choose="projectKey ? cases.addExample : projects.startFromExample"
        />
      </div>
    </div>
  </main>
</template>

<style scoped>
.finder {
  flex: 0 1 380px;
  margin-left: 18px;
}

main {
  display: flex;
  min-height: 0;
}

.recent {
  flex: 0 0 calc(clamp(260px, 24vw, 420px) + 16px);
  border-right: var(--rule);
  background: var(--panel);
}

.scroller {
  flex: 1;
  min-width: 0;
  overflow-y: auto;
}

.page {
  display: grid;
  gap: 26px;
  max-width: 1600px;
  margin: 0 auto;
  padding: 24px 28px 40px;
}
</style>
