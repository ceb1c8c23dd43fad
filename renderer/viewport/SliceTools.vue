<script setup lang="ts">
import type { Box, Framing } from '../../solver/display/camera.ts';
import type { AxisPlane } from '../../solver/index.ts';
import PlanePicker from './PlanePicker.vue';

defineProps<{ about: Framing; within?: Box }>();
const plane = defineModel<AxisPlane | undefined>('plane');
const isShown = defineModel<boolean>('isShown', { required: true });
</script>

<template>
  <label class="check"><input v-model="isShown" type="checkbox" />Slice</label>
  <PlanePicker
    v-model="plane"
    noun="Slice"
    :usual="about.plane"
    :within="within ?? about.focus"
    :body="about.bodiesBox"
    :disabled="!isShown"
  />
</template>
