<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import { formatNumber } from '../../solver/display/format.ts';
import { spectrumOf } from '../../solver/display/spectrum.ts';
import LineChart from '../charts/LineChart.vue';
import type { Series } from '../charts/series.ts';
import { useHistoryStore } from '../stores/history.ts';
import { palette, seriesColour } from '../theme.ts';

/** A force that swings by less is steady, and one with fewer cycles may only be drifting. */
const LEAST = { amplitude: 1e-4, cycles: 1.8 };
/** Multiples of the peak's frequency that are shown. The drag swings at the second. */
const HARMONICS = 4.5;

const { run } = defineProps<{ run: Run }>();
const history = useHistoryStore();
const wantsHertz = ref(false);
const isInHertz = computed(() => wantsHertz.value && run.conditions.speed !== undefined);

/** The later half of the run, or as much more as its means cover. */
const settled = computed(() => {
  const from = Math.min(
    (history.rows.at(-1)?.time ?? 0) / 2,
    run.summary?.averaging?.from ?? Infinity,
  );
  return history.rows.filter(({ time, cd }) => time !== null && time >= from && cd !== null);
});

const shown = computed(() => {
  const times = settled.value.map(({ time }) => time ?? 0);
  const [drag, lift] = (['cd', 'cl'] as const).map((name) =>
    spectrumOf(
      times,
      settled.value.map((row) => row[name] ?? 0),
    ),
  );
  if (!drag || !lift || !history.reference) return undefined;
  const main = lift.amplitudes[lift.peak] > LEAST.amplitude ? lift : drag;
  const [frequency, amplitude] = [main.frequencies[main.peak], main.amplitudes[main.peak]];
  const cycles = frequency * (times[times.length - 1] - times[0]);
  if (amplitude < LEAST.amplitude || cycles < LEAST.cycles) return undefined;
  const [unit, perHertz] = frequency < 1000 ? ['Hz', 1] : ['kHz', 0.001];
  const scale = isInHertz.value ? perHertz : history.reference.length / (run.conditions.speed ?? 1);
  const x = main.frequencies.slice(0, HARMONICS * main.peak).map((each) => scale * each);
  const series: Series[] = [
    { label: 'Cd', x, y: drag.amplitudes.slice(0, x.length), colour: seriesColour(0) },
    { label: 'Cl', x, y: lift.amplitudes.slice(0, x.length), colour: seriesColour(1) },
    { label: '', x: [scale * frequency], y: [amplitude], colour: palette.ink, isMarked: true },
  ];
  const peak = formatNumber(scale * frequency, 3);
  const place = isInHertz.value ? `${peak} ${unit}` : `St ${peak}`;
  return { series, unit, footnote: `Peak at ${place}, over ${Math.round(cycles)} cycles` };
});
</script>

<template>
  <LineChart
    v-if="shown || run.state === 'running'"
    title="Spectrum"
    :series="shown?.series ?? []"
    :x="{ label: isInHertz ? `Frequency (${shown?.unit})` : 'Strouhal number' }"
    :y="{ label: 'Amplitude' }"
    :footnote="shown?.footnote"
    empty-text="Drawn once the forces have swung through two cycles."
  >
    <template v-if="shown && run.conditions.speed" #actions>
      <label class="check"><input v-model="wantsHertz" type="checkbox" />Hz</label>
    </template>
  </LineChart>
</template>

<style scoped>
.check {
  font-size: 12px;
}
</style>
