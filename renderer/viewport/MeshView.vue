<script setup lang="ts">
import { computed } from 'vue';
import type { Box } from '../../solver/display/camera.ts';
import type { InputIssue, MeshReport } from '../../solver/index.ts';
import type { OpenCase } from '../stores/cases.ts';
import MeshPicture from './MeshPicture.vue';
import type { PictureSource } from './use-picture.ts';

const { current } = defineProps<{ current: OpenCase; frame?: Box }>();
defineEmits<{ report: [report: MeshReport]; refusal: [issues: InputIssue[]] }>();

const source = computed((): PictureSource | undefined =>
  current.issues.length > 0
    ? undefined
    : { subject: 'mesh', id: current.id, version: current.text },
);
</script>

<template>
  <MeshPicture :source :frame @report="$emit('report', $event)" @refusal="$emit('refusal', $event)">
    <template #tools><slot name="tools" /></template>
    <template #default="seen"><slot v-bind="seen" /></template>
  </MeshPicture>
</template>
