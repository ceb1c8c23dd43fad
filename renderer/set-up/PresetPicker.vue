<script setup lang="ts">
import { computed, ref } from 'vue';
import { backend } from '../api/client.ts';
import SegmentedControl from '../layout/SegmentedControl.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useEditStore } from '../stores/edits.ts';
import { useNoticeStore } from '../stores/notices.ts';
import { useSetUpStore } from '../stores/set-up.ts';
import { writeField } from './case-document.ts';
import {
  alongWalls,
  PRESET_LABELS,
  presetOf,
  presetsFor,
  withPreset,
  type Preset,
} from './presets.ts';
import { sheetOf, type Sheet } from './sheet.ts';

const HINTS: Record<Preset, string> = {
  'free-air': 'The far field lies too far away to matter, and follows the bodies.',
  tunnel: 'A closed test section, whose walls have no boundary layer.',
  ground: 'A road below the bodies moves with the stream.',
};

const { current } = defineProps<{ current: OpenCase }>();
const [setUp, edits, notices] = [useSetUpStore(), useEditStore(), useNoticeStore()];

const coming = ref<Preset>();
const preset = computed(() => coming.value ?? presetOf(setUp.sheet));
const options = computed(() =>
  presetsFor(setUp.sheet).map((value) => ({ value, label: PRESET_LABELS[value] })),
);

/** A domain that is at fault is no obstacle, since it is about to go. */
async function surveyed(text: string): Promise<Sheet> {
  for (const tried of [text, writeField(text, ['domain'], undefined)]) {
    const { survey } = await backend.setUp.survey.mutate({ text: tried });
    if (survey) return sheetOf(text, { survey, dimension: survey.settings.dimension });
  }
  throw new Error('The bodies cannot be measured until the errors of the case are corrected.');
}

async function apply(chosen?: Preset): Promise<void> {
  if (!chosen) return;
  const [item, { draft }] = [current, current];
  coming.value = chosen;
  try {
    const sheet = await surveyed(draft);
    const turned = alongWalls(sheet, chosen);
    const text = withPreset(turned === draft ? sheet : await surveyed(turned), chosen);
    if (item.draft !== draft || coming.value !== chosen) return;
    edits.change(item, text);
    if (turned !== draft)
      notices.notify({
        text: 'The stream now runs along the walls, and the bodies are turned to it.',
      });
  } catch (error) {
    notices.notify({ text: (error as Error).message, tone: 'caution' });
  } finally {
    if (coming.value === chosen) coming.value = undefined;
  }
}
</script>

<template>
  <div v-if="options.length > 0" class="presets" :aria-busy="Boolean(coming)">
    <SegmentedControl label="Preset" :options :model-value="preset" @update:model-value="apply" />
    <p class="muted">
      {{ preset ? HINTS[preset] : 'This domain is your own. A preset replaces it.' }}
      <button v-if="preset && preset !== 'free-air'" class="link" @click="apply(preset)">
        Fit to the bodies again
      </button>
    </p>
  </div>
</template>

<style scoped>
.presets {
  display: grid;
  gap: 6px;
  padding: 12px 14px;
  border-bottom: var(--rule);
}

p {
  font-size: 11.5px;
}
</style>
