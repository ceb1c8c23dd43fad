<script setup lang="ts">
import { ChevronLeft, ChevronRight, Pause, Play, Repeat } from '@lucide/vue';
import IconButton from '../layout/IconButton.vue';
import { useShortcuts } from '../layout/shortcuts.ts';
import type { Playback } from './use-playback.ts';

const props = defineProps<{ playback: Playback; time: string }>();
const { moments, index, isPlaying, isLooping, toggle, step } = props.playback;

useShortcuts(
  { keys: 'Space', label: 'Play or pause', act: toggle },
  { keys: ',', label: 'Previous frame', act: () => step(-1) },
  { keys: '.', label: 'Next frame', act: () => step(1) },
);
</script>

<template>
  <div role="group" aria-label="Playback">
    <IconButton
      :label="isPlaying ? 'Pause' : 'Play'"
      keys="Space"
      :icon="isPlaying ? Pause : Play"
      @click="toggle"
    />
    <IconButton label="Previous frame" keys="," :icon="ChevronLeft" @click="step(-1)" />
    <IconButton label="Next frame" keys="." :icon="ChevronRight" @click="step(1)" />
    <input
      v-model.number="index"
      type="range"
      aria-label="Time"
      :aria-valuetext="time"
      min="0"
      :max="moments.length - 1"
      @input="isPlaying = false"
    />
    <output aria-live="off">{{ time }}</output>
    <span class="muted">{{ index + 1 }} of {{ moments.length }}</span>
    <IconButton label="Loop" :icon="Repeat" :pressed="isLooping" @click="isLooping = !isLooping" />
  </div>
</template>

<style scoped>
div {
  display: flex;
  flex: none;
  align-items: center;
  gap: 2px;
  padding: 3px 8px;
  border-top: var(--rule);
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

input {
  flex: 1 1 0;
  min-width: 60px;
  margin: 0 10px;
}

output {
  min-width: 110px;
  font-weight: 500;
}

span {
  min-width: 66px;
  margin-right: 8px;
  text-align: right;
}
</style>
