<script setup lang="ts">
import type { OpenCase } from '../stores/cases.ts';
import { useStudyStore } from '../stores/studies.ts';
import NewStudy from './NewStudy.vue';
import StudyResults from './StudyResults.vue';

defineProps<{ current: OpenCase }>();
const studies = useStudyStore();
</script>

<template>
  <StudyResults
    v-if="studies.selected"
    :key="studies.selected.id"
    :study="studies.selected"
    :case-name="current.name"
  />
  <NewStudy v-else-if="studies.isLoaded" :key="`case ${current.id}`" :current />
  <div v-else />
</template>
