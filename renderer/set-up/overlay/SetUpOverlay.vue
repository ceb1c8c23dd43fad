<script setup lang="ts">
import { computed } from 'vue';
import type { Survey } from '../../../electron/backend/set-up/surveyor.ts';
import { useSetUpStore } from '../../stores/set-up.ts';
import DomainSides from './DomainSides.vue';
import { boxPath, centreOf, drawnDomain, sizeOf, type Sight } from './frames.ts';
import StreamArrows from './StreamArrows.vue';

/** In pixels: bodies that are smaller than this get a ring, by which they can be found. */
const RING = 9;

/** `isWhole` says that the picture is fitted to the domain. */
const { survey, sight } = defineProps<{ survey: Survey; sight: Sight; isWhole: boolean }>();
const setUp = useSetUpStore();

const regions = computed(() =>
  survey.settings.mesh.refine.map(drawnDomain).map((box) => ({
    path: boxPath(sight, box),
    corner: sight.place(box.max.with(0, box.min[0])),
  })),
);
const speck = computed(() => {
  const { bounds } = survey;
  return bounds && sizeOf(bounds) < RING * sight.camera.pixel && sight.place(centreOf(bounds));
});
const target = computed(() => {
  const middle = centreOf(drawnDomain(survey.settings.domain));
  return survey.bounds ?? { min: middle, max: middle };
});
const pivot = computed(
  () => setUp.node.subject === 'outputs' && sight.place(survey.settings.reference.origin),
);
</script>

<template>
  <svg v-if="sight.size.width > 0" role="group" aria-label="Stream and domain">
    <DomainSides :survey :sight :is-whole />
    <g v-for="({ path, corner: [x, y] }, i) in regions" :key="i" class="region">
      <path :d="path" />
      <text :x :y="y - 6">Region {{ i + 1 }}</text>
    </g>
    <g v-if="speck" :transform="`translate(${speck})`">
      <circle :r="RING" />
      <text :x="RING + 5" y="4">Bodies</text>
    </g>
    <g v-if="pivot" :transform="`translate(${pivot})`">
      <circle r="5" />
      <path d="M-9 0H9M0 -9V9" />
      <text x="10" y="-8">Moment</text>
    </g>
    <StreamArrows
      v-if="survey.stream && survey.settings.flow && setUp.node.subject !== 'mesh'"
      :sight
      :target
      :direction="survey.stream.direction"
      :angles="survey.settings.flow"
    />
  </svg>
</template>

<style scoped>
svg {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  fill: none;
  stroke-linejoin: round;
  pointer-events: none;
}

svg :deep(:is(path, circle)) {
  stroke: currentColor;
}

svg :deep(text) {
  fill: currentColor;
  stroke: var(--ground);
  stroke-width: 3;
  font-size: 12px;
  font-weight: 500;
  paint-order: stroke;
}

.region {
  color: var(--good);
  stroke-width: 1.5;
}

.region path {
  stroke-dasharray: 6 4;
}
</style>
