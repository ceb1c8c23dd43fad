<script setup lang="ts">
import { ChartLine, Crosshair, ImageDown } from '@lucide/vue';
import { computed, nextTick, shallowRef, useTemplateRef, watchPostEffect } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import type { SavedView } from '../../electron/backend/project/saved-views.ts';
import { fieldLook } from '../../solver/display/fields.ts';
import { formatCount } from '../../solver/display/format.ts';
import type { Frame } from '../../solver/io/snapshots.ts';
import { saveFile } from '../api/save-file.ts';
import IconButton from '../layout/IconButton.vue';
import { useProjectStore } from '../stores/project.ts';
import { caseNameOf, runCaption, shownCaption, timeCaption } from './captions.ts';
import { captureResult, pictureRatio, shownResult, untilIdle } from './capture.ts';
import FieldTools from './FieldTools.vue';
import { drawFigure } from './figure.ts';
import LegendRow from './LegendRow.vue';
import LinePanel from './LinePanel.vue';
import ProbePanel from './ProbePanel.vue';
import ProfilePane from './ProfilePane.vue';
import ResultPane from './ResultPane.vue';
import SavedViews from './SavedViews.vue';
import SliceToolbar from './SliceToolbar.vue';
import TimeBar from './TimeBar.vue';
import ToolToggle from './ToolToggle.vue';
import { useColours } from './use-colours.ts';
import { usePlayback } from './use-playback.ts';
import { useProbes } from './use-probes.ts';
import { settingKey, useResult } from './use-result.ts';
import { useStance } from './use-stance.ts';
import ViewportFrame from './ViewportFrame.vue';

const TOOLS = [
  { name: 'probe', label: 'Probe', icon: Crosshair },
  { name: 'line', label: 'Line plot', icon: ChartLine },
] as const;

const { run } = defineProps<{ run: Run }>();
const project = useProjectStore();

const frame = shallowRef<Frame>('last');
const result = useResult(
  () => run,
  () => ({ plane: plane.value, frame: frame.value, probe: probe.value, line: line.value }),
);
const { about, shown, isLoading, error } = result;
const { camera, plane } = useStance(() => about.value);
const { tool, probe, line } = useProbes(() => about.value);
const colours = useColours([result]);
const playback = usePlayback(result, frame);
const { moments, index, isPlaying } = playback;

const pane = useTemplateRef<InstanceType<typeof ResultPane>>('pane');
const dimension = computed(() => shown.value?.answers.lastFluid?.dimension);
const { legends } = colours;
const isBusy = computed(() => result.isBusy.value || Boolean(pane.value?.isBusy));
const time = computed(() => timeCaption(run, moments.value.at(index.value)?.time));

async function restore(state: SavedView['state']): Promise<void> {
  const [now, saved] = [project.view.display, structuredClone(state.display)];
  const isOwn = ([key]: [string, unknown]): boolean => key.startsWith(settingKey(run, ''));
  const merged = <T,>(kept: Record<string, T>, given: Record<string, T>): Record<string, T> =>
    Object.fromEntries([
      ...Object.entries(kept).filter((entry) => !isOwn(entry)),
      ...Object.entries(given).filter(isOwn),
    ]);
  project.view.display = {
    ...saved,
    ranges: merged(now.ranges, saved.ranges),
    levels: merged(now.levels, saved.levels),
  };
  // Another extent of the slice resets the camera.
  await nextTick();
  [camera.value, plane.value] = [state.camera, state.plane];
}

async function capture(): Promise<Blob> {
  isPlaying.value = false;
  await untilIdle(() => isBusy.value);
  const ratio = pictureRatio();
  const panel = pane.value?.panel(ratio);
  if (!panel) throw new Error(error.value ?? 'There is no picture to save.');
  const caption = [runCaption(run), time.value, ...shownCaption(shown.value)].filter(Boolean);
  const text = { title: caseNameOf(run), caption: caption.join(' · ') };
  return drawFigure({ ...text, panels: [panel], columns: 1, legends: legends.value }, ratio);
}

async function save(): Promise<void> {
  const { label } = fieldLook(shown.value?.field ?? '');
  saveFile(`${caseNameOf(run)}, run ${run.id}, ${label}.png`, await capture());
}

watchPostEffect((onCleanup) => {
  captureResult.value = capture;
  shownResult.value = {
    plane: shown.value?.answers.fluid?.plane,
    time: frame.value === 'last' ? undefined : moments.value.at(index.value)?.time,
  };
  onCleanup(() => (captureResult.value = shownResult.value = undefined));
});
</script>

<template>
  <ViewportFrame
    has-tabs
    class="field-view"
    :is-busy
    :is-quiet="isPlaying || run.state === 'running'"
    :error
    :waiting="isLoading ? 'Reading the result…' : undefined"
  >
    <template #tools>
      <FieldTools :results="[result]" :colours />
      <div v-if="about" class="tool-group">
        <ToolToggle
          v-for="{ name, label, icon } in about.dimension === 1 ? TOOLS.slice(0, 1) : TOOLS"
          :key="name"
          :label
          :icon
          :model-value="tool === name"
          @update:model-value="tool = $event ? name : undefined"
        />
      </div>
    </template>
    <template #caption>{{ runCaption(run) }}</template>
    <template #actions>
      <SavedViews
        :case-id="run.caseId"
        :state="{ camera, plane, display: project.view.display }"
        @restore="restore"
      />
      <IconButton label="Save picture" :icon="ImageDown" :disabled="!shown" @click="save" />
    </template>
    <template v-if="about?.dimension === 3" #bar>
      <SliceToolbar v-model:plane="plane" :result />
    </template>
    <ProfilePane
      v-if="dimension === 1"
      ref="pane"
      :results="[result]"
      :colours
      :probe
      @probe="probe = $event"
    />
    <ResultPane
      v-else-if="dimension"
      ref="pane"
      v-model:camera="camera"
      :result
      :colours
      :is-unsteady="run.conditions.mode === 'unsteady'"
      :is-moving="isPlaying"
      :probe
      :line
      @probe="probe = $event"
      @line="line = $event"
    />
    <LegendRow :legends />
    <p v-if="shown?.edition !== undefined" class="live floating">
      <i />Live, step {{ formatCount(shown.edition) }}
    </p>
    <template v-if="probe" #aside><ProbePanel v-model="probe" :result /></template>
    <template #foot>
      <LinePanel v-if="line" v-model="line" :result />
      <TimeBar v-if="moments.length > 1" :playback :time />
    </template>
  </ViewportFrame>
</template>

<style scoped>
.field-view {
  --aside: 250px;
}

.live {
  top: 10px;
  right: 10px;
  padding: 3px 9px;
  font-variant-numeric: tabular-nums;
}

/* A plot has its button in that corner. */
.profile ~ .live {
  top: 5px;
  right: 42px;
}

.live i {
  display: inline-block;
  width: 7px;
  height: 7px;
  margin: 0 6px 1px 0;
  border-radius: 50%;
  background: var(--accent);
}
</style>
