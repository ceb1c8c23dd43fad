<script setup lang="ts">
import { shallowRef } from 'vue';
import type { MeshReport } from '../../solver/index.ts';
import MeshLegend from '../set-up/MeshLegend.vue';
import { useCaseStore } from '../stores/cases.ts';
import MeshView from './MeshView.vue';

defineProps<{ subject: 'mesh' }>();
const cases = useCaseStore();
const report = shallowRef<MeshReport>();
</script>

<template>
  <MeshView v-if="cases.selected" :current="cases.selected" @report="report = $event">
    <MeshLegend v-if="report" :report />
  </MeshView>
</template>
