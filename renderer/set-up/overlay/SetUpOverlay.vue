<script setup lang="ts">
import { computed } from 'vue';
import type { Shape } from '../../../solver/case/schema.ts';
import { useSetUpStore } from '../../stores/set-up.ts';
import { countAt, hasKey, valueAt } from '../case-document.ts';
import DomainSides from './DomainSides.vue';
import { boxPath, centreOf, drawnDomain, enclosing, grown, sizeOf, type Sight } from './frames.ts';
import StreamArrows from './StreamArrows.vue';

/** In pixels: bodies that are smaller than this get a ring, by which they can be found. */
const RING = 9;
/** In sizes of the bodies: room enough for the stream, until the domain is known. */
const FAR = 64;

/** `isWhole` says that the picture is fitted to the domain. */
const { sight } = defineProps<{ sight: Sight; isWhole: boolean }>();
const setUp = useSetUpStore();

const survey = computed(() => setUp.sheet.survey);
/** The picture of a file comes before its survey, and the stream must be seen with it. */
const bounds = computed(() => {
  const bodies = setUp.sheet.bodies?.slice(0, countAt(setUp.sheet.text, ['bodies'])) ?? [];
  const isDrawn = bodies.length > 0 && (!survey.value || setUp.isSurveying);
  return isDrawn ? enclosing(bodies) : survey.value?.bounds;
});
const domain = computed(() =>
  survey.value &&
  !(setUp.isSurveying && bounds.value && !hasKey(setUp.sheet.text, ['domain', 'min']))
    ? drawnDomain(survey.value.settings.domain)
    : bounds.value && grown(bounds.value, FAR),
);
const regions = computed(() =>
  survey.value?.settings.mesh.refine.map(drawnDomain).map((box) => ({
    path: boxPath(sight, box),
    corner: sight.place(box.max.with(0, box.min[0])),
  })),
);
const speck = computed(() => {
  const box = bounds.value;
  return box && sizeOf(box) < RING * sight.camera.pixel && sight.place(centreOf(box));
});
/** That of the chosen body's formula, while the body is where its formula puts it. */
const formulaBox = computed(() => {
  const { subject, body } = setUp.node;
  const { implicit, units, scale, rotate, translate } = Object(
    valueAt(setUp.sheet.text, ['bodies', body]),
  ) as Shape;
  const isShown =
    subject === 'bodies' && setUp.issues.length === 0 && implicit?.min && implicit.max;
  return isShown && !(units ?? scale ?? rotate ?? translate) && implicit;
});
const pivot = computed(
  () =>
    setUp.node.subject === 'outputs' &&
    survey.value &&
    sight.place(survey.value.settings.reference.origin),
);
</script>

<template>
  <svg v-if="sight.size.width > 0" role="group" aria-label="Stream and domain">
    <DomainSides v-if="survey" :survey :sight :is-whole />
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
    <path v-if="formulaBox" :d="boxPath(sight, formulaBox)" class="bounds" />
    <StreamArrows
      v-if="setUp.sheet.derived && domain && setUp.node.subject !== 'mesh'"
      :stream="setUp.sheet.derived"
      :bounds
      :domain
      :sight
      :is-whole
    />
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
