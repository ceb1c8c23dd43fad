<script setup lang="ts">
import { ImageDown } from '@lucide/vue';
import { computed, shallowReactive, shallowRef, useTemplateRef, watch } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import type { Camera } from '../../solver/display/camera.ts';
import { sharedFramings } from '../../solver/display/sight.ts';
import type { AxisPlane } from '../../solver/index.ts';
import { saveFile } from '../api/save-file.ts';
import IconButton from '../layout/IconButton.vue';
import { useSize } from '../layout/use-size.ts';
import { seriesColour } from '../theme.ts';
import { caseNameOf, runCaption, shownCaption, timeCaption } from './captions.ts';
import { pictureRatio, untilIdle } from './capture.ts';
import FieldLegend from './FieldLegend.vue';
import FieldTools from './FieldTools.vue';
import { drawFigure, enlarged, type Panel } from './figure.ts';
import ProfilePane from './ProfilePane.vue';
import ResultPane from './ResultPane.vue';
import SliceToolbar from './SliceToolbar.vue';
import { focusKey } from './use-camera.ts';
import { useColours } from './use-colours.ts';
import { useResult, type Result } from './use-result.ts';
import ViewportFrame from './ViewportFrame.vue';

type Pane = InstanceType<typeof ResultPane>;

const MOST_RUNS = 4;
const ASPECT = 1.5;
/** In pixels: the height of a picture's caption, and the least width and height of a saved picture. */
const CAPTION = 26;
const LEAST_SAVED = [380, 220];

const { runs } = defineProps<{ runs: Run[] }>();
const plane = shallowRef<AxisPlane>();
const results: Result[] = Array.from({ length: MOST_RUNS }, (_, index) =>
  useResult(
    () => runs.at(index),
    () => ({ plane: plane.value, field: index > 0 ? results[0].shown.value?.field : undefined }),
  ),
);
const colours = useColours(results);
const used = computed(() => results.slice(0, runs.length));
const size = useSize(useTemplateRef('grid'));
/** As many as leave the most room for a picture of the usual shape. */
const columns = computed(() => {
  const { width, height } = size.value;
  const room = (count: number): number =>
    Math.min(width / count / ASPECT, height / Math.ceil(runs.length / count) - CAPTION);
  return [Math.min(runs.length, 2), runs.length].reduce((a, b) => (room(b) > room(a) ? b : a));
});
const solid = computed(() => used.value.find(({ about }) => about.value?.dimension === 3));
const panes = shallowReactive<(Pane | null)[]>([]);
const isBusy = computed(() => used.value.some((each, i) => each.isBusy.value || panes[i]?.isBusy));
const { legends } = colours;

const framings = computed(() =>
  sharedFramings(used.value.map(({ shown }) => shown.value?.answers.lastFluid)),
);
const cameras = shallowReactive<Record<string, Camera | undefined>>({});

watch(
  () => focusKey(solid.value?.about.value),
  () => (plane.value = undefined),
);

const isOfOneCase = computed(() => runs.every(({ caseId }) => caseId === runs[0].caseId));
const captionOf = (run: Run): string =>
  isOfOneCase.value ? runCaption(run) : `${runCaption(run)} · ${caseNameOf(run)}`;

/** Runs along a line share one plot, if they show one field in one unit. */
const isOverlaid = computed(() => {
  const titles = used.value.map((result) => colours.legendOf(result, 'fluid')?.title);
  return runs.every((_, i) => framings.value[i]?.dimension === 1 && titles[i] === titles[0]);
});
const overlay = useTemplateRef<InstanceType<typeof ProfilePane>>('overlay');
const labels = computed(() =>
  runs.map((run) =>
    [captionOf(run), timeCaption(run, run.summary?.time)].filter(Boolean).join(' · '),
  ),
);

function statusOf({ hasField, isLoading, error }: Result): string | undefined {
  if (!hasField.value) return 'This run has no field.';
  return error.value ?? (isLoading.value ? 'Reading the result…' : undefined);
}

function panelsAt(ratio: number): Panel[] {
  const shared = overlay.value?.panel();
  if (shared) return [shared];
  const width = size.value.width / columns.value;
  const height = size.value.height / Math.ceil(runs.length / columns.value) - CAPTION;
  const factor = Math.min(Math.max(1, LEAST_SAVED[0] / width, LEAST_SAVED[1] / height), 2);
  return runs.flatMap((run, i) => {
    const panel = panes[i]?.panel(factor * ratio);
    return panel ? [{ ...enlarged(panel, factor), caption: captionOf(run) }] : [];
  });
}

async function save(): Promise<void> {
  await untilIdle(() => isBusy.value);
  const ratio = pictureRatio();
  const panels = panelsAt(ratio);
  const title = isOfOneCase.value ? caseNameOf(runs[0]) : 'Comparison';
  const numbers = `Runs ${runs.map(({ id }) => id).join(', ')}`;
  const caption = [numbers, ...shownCaption(solid.value?.shown.value)].join(' · ');
  const figure = {
    title,
    caption,
    panels,
    columns: isOverlaid.value ? 1 : columns.value,
    legends: legends.value,
  };
  saveFile(`${numbers}.png`, await drawFigure(figure, ratio));
}
</script>

<template>
  <ViewportFrame :is-busy>
    <template #tools><FieldTools :results="used" :colours /></template>
    <template #actions>
      <IconButton
        label="Save picture"
        :icon="ImageDown"
        :disabled="!isOverlaid && !panes.some(Boolean)"
        @click="save"
      />
    </template>
    <template v-if="solid" #bar><SliceToolbar v-model:plane="plane" :result="solid" /></template>
    <ProfilePane v-if="isOverlaid" ref="overlay" :results="used" :colours :labels />
    <div
      v-else
      ref="grid"
      class="grid"
      :style="{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }"
    >
      <section v-for="(result, i) in used" :key="i" :aria-label="`Picture of run ${runs[i].id}`">
        <h3 class="truncated" :title="captionOf(runs[i])">
          <i :style="{ background: seriesColour(i) }" />{{ captionOf(runs[i]) }}
        </h3>
        <div class="pane">
          <p v-if="statusOf(result)" class="status muted" role="status">{{ statusOf(result) }}</p>
          <ProfilePane
            v-else-if="framings[i]?.dimension === 1"
            :ref="(pane) => (panes[i] = pane as Pane)"
            :results="[result]"
            :colours
          />
          <ResultPane
            v-else
            :ref="(pane) => (panes[i] = pane as Pane)"
            v-model:camera="cameras[focusKey(framings[i])]"
            :result
            :colours
            :framing="framings[i]"
            :is-unsteady="runs.some(({ conditions }) => conditions.mode === 'unsteady')"
          />
        </div>
      </section>
    </div>
    <template v-if="legends.length > 0" #foot>
      <div class="legends">
        <FieldLegend v-for="legend in legends" :key="legend.title" :legend />
      </div>
    </template>
  </ViewportFrame>
</template>

<style scoped>
.grid {
  position: absolute;
  inset: 0;
  display: grid;
  grid-auto-rows: minmax(0, 1fr);
  gap: 1px;
  background: var(--line);
}

.grid > section {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  background: var(--panel);
}

h3 {
  padding: 4px 12px;
  font-size: 12px;
  font-weight: 500;
}

h3 i {
  display: inline-block;
  width: 9px;
  height: 9px;
  margin-right: 7px;
  border-radius: 50%;
}

.pane {
  position: relative;
  overflow: hidden;
  background: var(--ground);
  container: pane / size;
}

@container pane (height < 200px) {
  .pane :deep(svg.floating) {
    display: none;
  }
}

.pane:not(:hover, :focus-within) :deep(.cameras) {
  opacity: 0;
}

.status {
  display: grid;
  place-items: center;
  height: 100%;
  padding: 16px;
  text-align: center;
}

.legends {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  justify-content: center;
  border-top: var(--rule);
}

.legends > figure {
  display: flex;
  gap: 14px;
  padding: 7px 18px 0 10px;
  box-shadow: none;
}

.legends :deep(figcaption) {
  line-height: 10px;
}
</style>
