<script setup lang="ts">
import { computed } from 'vue';
import type { Survey } from '../../../electron/backend/set-up/surveyor.ts';
import type { Shape } from '../../../solver/case/schema.ts';
import { useSetUpStore } from '../../stores/set-up.ts';
import { valueAt } from '../case-document.ts';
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
/** That of the chosen body's formula, while the body is where its formula puts it. */
const formulaBox = computed(() => {
  const { subject, body } = setUp.node;
  const { implicit, units, scale, rotate, translate } = Object(
    valueAt(setUp.sheet.text, ['bodies', body]),
  ) as Shape;
  const isShown =
    subject === 'bodies' && setUp.issues.length === 0 && implicit?.min && implicit.max;
  return isShown && !(units ?? scale ?? rotate ?? translate) && boxPath(sight, implicit);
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
      <text :x="RING + 3" :y="-RING">Bodies</text>
    </g>
    <g v-if="pivot" :transform="`translate(${pivot})`">
      <circle r="5" />
      <path d="M-9 0H9M0 -9V9" />
      <text x="10" y="-8">Moment</text>
    </g>
    <path v-if="formulaBox" :d="formulaBox" class="bounds" />
    <StreamArrows v-if="survey.stream && setUp.node.subject !== 'mesh'" :survey :sight :is-whole />
  </svg>
</template>

<style scoped>
svg {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  font-size: 12px;
  font-weight: 500;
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
  paint-order: stroke;
}

.region {
  color: var(--good);
  stroke-width: 1.5;
}

.bounds {
  color: var(--muted);
}

.bounds,
.region path {
  stroke-dasharray: 6 4;
}
</style>
