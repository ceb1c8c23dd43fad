<script setup lang="ts">
import { computed } from 'vue';
import type { BodyReport } from '../../solver/index.ts';
import { formatCount, formatLength } from '../../solver/display/format.ts';
import FactList from '../layout/FactList.vue';
import type { Fact } from '../../solver/display/fact.ts';
import { palette } from '../theme.ts';

/** Of its size: a spline reaches no farther than this beyond the points of its file. */
const ALIKE = 0.01;

/** `units` are those that the case gives the body. */
const { report, units } = defineProps<{ report: BodyReport; units?: string }>();

const extentOf = ({ min, max }: BodyReport): number[] => min.map((low, k) => max[k] - low);
const sizeOf = (box: BodyReport): string => extentOf(box).map(formatLength).join(' × ');

const facts = computed((): Fact[] => {
  const { file } = report;
  const size = { label: 'Size', value: sizeOf(report) + ((units ?? file?.units) ? ' m' : '') };
  const spans = report.min.map((low, k) => {
    const ends = [low, report.max[k]].map((x) =>
      Math.abs(x) < 1e-4 * (report.max[k] - low) ? 0 : x,
    );
    return { label: `Along ${'xyz'[k]}`, value: ends.map(formatLength).join(' to ') };
  });
  if (!file) return [size, ...spans];
  const [unit, is3D] = [file.units ? 'm' : units, file.dimension === 3];
  const inFile = { label: 'Size in the file', value: `${sizeOf(file)} ${unit ?? ''}`.trim() };
  const margin = ALIKE * Math.max(...extentOf(file));
  const isAsInFile = extentOf(file).every(
    (side, k) => Math.abs(side - extentOf(report)[k]) < margin,
  );
  return [
    { label: 'Format', value: file.format },
    { label: 'Unit of the file', value: file.units ?? 'not stated' },
    size,
    ...spans,
    ...(isAsInFile ? [] : [inFile]),
    {
      label: (is3D ? 'Volume' : 'Area') + (isAsInFile ? '' : ' in the file'),
      value: formatLength(file.volume) + (unit ? ` ${unit}${is3D ? '³' : '²'}` : ''),
    },
    ...(file.facets ? [{ label: 'Facets', value: formatCount(file.facets) }] : []),
    {
      label: 'Open edges',
      value: formatCount(file.openEdges),
      swatch: file.openEdges > 0 ? palette.leak : undefined,
    },
  ];
});
</script>

<template>
  <figure aria-label="Body size">
    <FactList :facts />
    <p v-if="report.file && !report.file.units && !units" class="muted">
      Choose its Units below. Until then, its numbers count as metres.
    </p>
  </figure>
</template>

<style scoped>
p {
  margin-top: 5px;
}
</style>
