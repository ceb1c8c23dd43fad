<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { cellScale } from '../../solver/display/colouring.ts';
import type { AxisPlane, MeshReport, Picture } from '../../solver/index.ts';
import type { OpenCase } from '../stores/cases.ts';
import { useProjectStore } from '../stores/project.ts';
import { palette } from '../theme.ts';
import PictureView from './PictureView.vue';
import PlanePicker from './PlanePicker.vue';
import { focusKey } from './use-camera.ts';
import { usePicture } from './use-picture.ts';
import ViewportFrame from './ViewportFrame.vue';

const { current, frame } = defineProps<{ current: OpenCase; frame?: Picture['focus'] }>();
const emit = defineEmits<{ report: [report: MeshReport] }>();
const project = useProjectStore();

const plane = ref<AxisPlane>();
const source = computed(() =>
  current.issues.length > 0
    ? undefined
    : { subject: 'mesh' as const, id: current.id, version: current.text },
);
const fluid = usePicture(
  () => source.value && { source: source.value, view: { part: 'fluid', plane: plane.value } },
);
const wall = usePicture(() => source.value && { source: source.value, view: { part: 'wall' } });
const picture = computed(() => fluid.value.shown?.picture);
const base = computed(
  () => picture.value && { ...picture.value, focus: frame ?? picture.value.focus },
);
const contents = computed(() => {
  const scale = { ...cellScale, colours: cellScale.colours.with(0, palette.panel) };
  const paint = (shown?: Picture) => shown && { picture: shown, scale };
  return { fluid: paint(picture.value), wall: paint(wall.value.shown?.picture), showsEdges: true };
});
watch(picture, (now) => now?.report && emit('report', now.report));
watch(
  () => focusKey(picture.value),
  () => (plane.value = undefined),
);
const waiting = computed(() => {
  if (!source.value) return 'The mesh appears once the case is correct.';
  return fluid.value.isLoading && fluid.value.shown?.source.version !== current.text
    ? 'Meshing…'
    : undefined;
});
</script>

<template>
  <ViewportFrame :is-busy="fluid.isLoading || wall.isLoading" :error="fluid.error" :waiting>
    <template #tools>
      <slot name="tools" />
      <template v-if="picture?.dimension === 3">
        <label class="check"
          ><input v-model="project.view.display.showsSlice" type="checkbox" />Slice</label
        >
        <PlanePicker v-model="plane" noun="Slice" :usual="picture.plane" :within="picture.focus" />
      </template>
    </template>
    <PictureView v-if="base" v-slot="seen" :base :contents><slot v-bind="seen" /></PictureView>
  </ViewportFrame>
</template>
