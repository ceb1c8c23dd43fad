<script setup lang="ts">
import { computed } from 'vue';
import type { MeshReport } from '../../solver/index.ts';
import { formatBytes, formatCount } from '../../solver/display/format.ts';
import FactList from '../layout/FactList.vue';
import { cellColours } from '../../solver/display/fields.ts';

const { report } = defineProps<{ report: MeshReport }>();

const facts = computed(() => [
  { label: 'Elements', value: formatCount(report.mesh.elements) },
  { label: 'Cut', value: formatCount(report.mesh.cut), swatch: cellColours[1] },
  { label: 'Merged', value: formatCount(report.mesh.merged), swatch: cellColours[2] },
  { label: 'Unknowns', value: formatCount(report.unknowns) },
  { label: 'Memory', value: `≈ ${formatBytes(report.memoryBytes)}` },
]);
</script>

<template>
  <figure class="floating" aria-label="Mesh size"><FactList :facts /></figure>
</template>

<style scoped>
figure {
  right: 10px;
  bottom: 10px;
  min-width: 160px;
  padding: 7px 12px;
}
</style>
