<script setup lang="ts">
import { NConfigProvider } from 'naive-ui';
import NoticeStack from './layout/NoticeStack.vue';
import ProjectGate from './projects/ProjectGate.vue';
import { baseTheme, componentTheme } from './theme.ts';
</script>

<template>
  <NConfigProvider :theme="baseTheme" :theme-overrides="componentTheme" class="app">
    <ProjectGate />
    <NoticeStack />
  </NConfigProvider>
</template>

<style scoped>
.app {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100vh;
  min-width: 1040px;
  min-height: 580px;
}
</style>
