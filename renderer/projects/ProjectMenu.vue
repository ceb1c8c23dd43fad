<script setup lang="ts">
import { useProjectStore } from '../stores/project.ts';

const project = useProjectStore();
</script>

<template>
  <img src="../../resources/icons/icon.svg" alt="" width="22" height="22" />
  <h1>Cutwater</h1>
  <span class="muted truncated">{{ project.name }}</span>
</template>

<style scoped>
h1 {
  font-size: 14px;
  font-weight: 650;
}
</style>
