import { computed, ref, shallowRef, watch, type Ref } from 'vue';
import { wakeBox } from '../../solver/display/camera.ts';
import type { Picture } from '../../solver/index.ts';
import type { Line } from './result-views.ts';
import { focusKey } from './use-camera.ts';

/** A probe or a line, one at a time. Each is absent while it is off, and keeps its place meanwhile. */
export interface Probes {
  probe: Ref<number[] | undefined>;
  line: Ref<Line | undefined>;
  tool: Ref<'probe' | 'line' | undefined>;
}

export function useProbes(about: () => Picture | undefined): Probes {
  const tool = ref<'probe' | 'line'>();
  const point = shallowRef<number[]>();
  const ends = shallowRef<Line>();

  /** Along the stream, through the middle of the bodies. The probe lies on it, in their wake. */
  const usual = computed(() => {
    const picture = about();
    if (!picture) return undefined;
    const { min, max } = picture.dimension === 1 ? picture.focus : wakeBox(picture);
    const step = 10 ** Math.floor(Math.log10((max[0] - min[0]) / 30));
    const at = (share: number): number[] =>
      min
        .slice(0, picture.dimension)
        .map((low, k) => low + (k === 0 ? share : 0.5) * (max[k] - low))
        .map((x) => Number((Math.round(x / step) * step).toPrecision(12)) || 0);
    return { point: at(0.75), ends: [at(0), at(1)] as Line };
  });

  watch(
    () => focusKey(about()),
    () => (point.value = ends.value = undefined),
    { flush: 'sync' },
  );
  return {
    tool,
    probe: computed({
      get: () => (tool.value === 'probe' ? (point.value ?? usual.value?.point) : undefined),
      set: (value) => (point.value = value),
    }),
    line: computed({
      get: () =>
        tool.value === 'line' && about()?.dimension !== 1
          ? (ends.value ?? usual.value?.ends)
          : undefined,
      set: (value) => (ends.value = value),
    }),
  };
}
