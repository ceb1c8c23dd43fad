<script setup lang="ts">
import { computed } from 'vue';
import { hasFailed } from '../../solver/display/sweep.ts';
import type { OpenStudy } from '../stores/studies.ts';
import { endedCount } from './study-text.ts';

const { study } = defineProps<{ study: OpenStudy }>();

const look = computed(() => {
  const [ended, { length }] = [endedCount(study), study.points];
  const failed = study.points.filter(({ status }) => hasFailed(status)).length;
  if (study.state === 'running') return { tone: 'active', text: `${ended} of ${length} done` };
  if (ended < length)
    return {
      tone: 'neutral',
      text: `${ended} of ${length}${study.state === 'stopped' ? ', stopped' : ''}`,
    };
  return failed > 0
    ? { tone: 'caution', text: `${failed} of ${length} failed` }
    : { tone: 'good', text: 'Complete' };
});
</script>

<template>
  <span class="state-word" :data-tone="look.tone">{{ look.text }}</span>
</template>
