<script setup lang="ts">
import { computed } from 'vue';
import type { Survey } from '../../../electron/backend/set-up/surveyor.ts';
import { cameraAxes } from '../../../solver/display/camera.ts';
import type { Box } from '../../../solver/numerics/space.ts';
import { palette, seriesColour } from '../../theme.ts';
import { BOUNDARY_LABELS, SIDES } from '../forms/boundary-form.ts';
import { centreOf, drawnDomain, grown, pathOf, sideCorners, sizeOf, type Sight } from './frames.ts';

/** Each has the colour of the series with its number. */
const COLOURED = [
  'farfield',
  'outflow',
  'inflow',
  'symmetry',
  'fixed',
  'isothermal',
  'periodic',
  'slip',
];
/** Those of a scalar borrow the colours of their like. */
const KIN: Record<string, string> = { dirichlet: 'isothermal', neumann: 'slip' };
const LABEL_GAP = 9;

const { survey, sight, isWhole } = defineProps<{
  survey: Survey;
  sight: Sight;
  isWhole: boolean;
}>();

function lookOf(name: string): { label: string; colour: string } {
  const { domain, isAxisymmetric } = survey.settings;
  const { type = 'farfield', velocity } = domain.boundaries[name] ?? {};
  const isAxis = isAxisymmetric && name === 'ymin' && domain.min[1] === 0;
  const isMoving = velocity && ['adiabatic', 'isothermal', 'langmuir'].includes(type);
  const kind = isAxis ? 'Axis' : isMoving ? 'Moving wall' : BOUNDARY_LABELS[type];
  const series = COLOURED.indexOf(KIN[type] ?? type);
  const colour = series >= 0 ? seriesColour(series) : palette.ink;
  return { label: `${kind} · ${name}`, colour };
}

/** Near the bodies, only the part of a side that is there. */
const shown = computed((): Box => {
  const domain = drawnDomain(survey.settings.domain);
  if (isWhole || !survey.bounds) return domain;
  const near = grown(survey.bounds, domain.min.length === 3 ? 0.2 : 40);
  return {
    min: near.min.map((x, k) => Math.max(x, domain.min[k])),
    max: near.max.map((x, k) => Math.min(x, domain.max[k])),
  };
});

const sides = computed(() => {
  const { domain, dimension } = survey.settings;
  const { toEye } = cameraAxes(sight.camera);
  return SIDES.flatMap((name, side) => {
    const [axis, corner, sign] = [side >> 1, side & 1 ? 'max' : 'min', side & 1 ? 1 : -1] as const;
    if (!survey.boundaries.includes(name) || axis >= shown.value.min.length) return [];
    if (shown.value[corner][axis] !== domain[corner][axis]) return [];
    const corners = sideCorners(shown.value, side);
    const middle = centreOf(shown.value).with(axis, domain[corner][axis]);
    if (dimension === 3 && axis > 0) middle[0] += (domain.max[0] - domain.min[0]) / 6;
    // The very middle of a side may lie behind the bodies.
    const [x, y] =
      dimension === 3 && !isWhole
        ? corners.map(sight.place).reduce((low, point) => (point[1] > low[1] ? point : low))
        : sight.place(middle);
    const isUpright = dimension === 2 && axis === 0;
    const offset = 2 * LABEL_GAP * (dimension < 3 ? sign : isWhole ? 0 : -1);
    return {
      ...lookOf(name),
      name,
      path: pathOf(sight, corners),
      isBehind: dimension === 3 && isWhole && sign * toEye[axis] < 0,
      transform: isUpright
        ? `translate(${x + offset} ${y}) rotate(-90)`
        : `translate(${x} ${y - (dimension === 1 ? 44 : offset)})`,
    };
  });
});

const stripPath = computed(() =>
  pathOf(sight, [...sideCorners(shown.value, 0), ...sideCorners(shown.value, 1).reverse()]),
);

const traces = computed(() =>
  Object.entries(survey.traces)
    .filter(([, lines]) => lines.length > 0)
    .map(([name, lines]) => {
      const placed = lines.map((line) => line.map(sight.place));
      const [x, y] = placed.flat().reduce((top, point) => (point[1] < top[1] ? point : top));
      return {
        ...lookOf(name),
        name,
        x,
        y,
        path: placed.map((line) => `M${line.join('L')}`).join(''),
      };
    }),
);

const round = computed(() => {
  const { domain } = survey.settings;
  if (domain.shape !== 'round' || !isWhole) return undefined;
  const [x, y] = sight.place(centreOf(domain));
  return { ...lookOf('outer'), x, y, radius: sizeOf(domain) / 2 / sight.camera.pixel };
});
</script>

<template>
  <path v-if="survey.settings.dimension === 1" :d="stripPath" class="strip" />
  <g v-for="side in sides" :key="side.name" :style="{ color: side.colour }">
    <path
      :d="side.path"
      :class="{ behind: side.isBehind, near: !isWhole, solid: survey.settings.dimension === 3 }"
    />
  </g>
  <text
    v-for="{ name, label, colour, transform, isBehind } in sides"
    :class="{ behind: isBehind }"
    :key="name"
    :transform
    :style="{ color: colour }"
  >
    {{ label }}
  </text>
  <g v-for="{ name, label, colour, path, x, y } in traces" :key="name" :style="{ color: colour }">
    <path :d="path" />
    <text :x :y="y - 2 * LABEL_GAP">{{ label }}</text>
  </g>
  <g v-if="round" :style="{ color: round.colour }">
    <circle :cx="round.x" :cy="round.y" :r="round.radius" />
    <text :x="round.x" :y="round.y - round.radius - 2 * LABEL_GAP">{{ round.label }}</text>
  </g>
</template>

<style scoped>
path,
circle {
  stroke-width: 2.5;
}

.solid,
.strip {
  fill: currentColor;
  fill-opacity: 0.07;
}

path.solid {
  stroke-width: 1.5;
}

path.strip {
  stroke-width: 0;
}

/* Its far edge would be drawn across the bodies. */
path.solid.near {
  fill-opacity: 0.1;
  stroke-width: 0;
}

path.behind {
  stroke-width: 1;
  stroke-dasharray: 3 5;
  stroke-opacity: 0.5;
}

text.behind {
  font-style: italic;
  font-weight: 400;
}

text {
  text-anchor: middle;
  dominant-baseline: central;
}
</style>
