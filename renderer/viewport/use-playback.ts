import { computed, ref, watch, type Ref } from 'vue';
import type { Frame } from '../../solver/io/snapshots.ts';
import type { Result } from './use-result.ts';

export interface Playback {
  /** The stored moments of an unsteady run, ending with its last. */
  moments: Readonly<Ref<{ frame: Frame; time: number }[]>>;
  index: Ref<number>;
  isPlaying: Ref<boolean>;
  isLooping: Ref<boolean>;
  toggle(): void;
  step(by: number): void;
}

/** The least time for which a frame is shown. */
const FRAME_MS = 60;

/** Moves `frame` through a run, asking for each as soon as the one before it has been drawn. */
export function usePlayback(result: Result, frame: Ref<Frame>): Playback {
  const isPlaying = ref(false);
  const isLooping = ref(true);
  const moments = computed(() => {
    const { state, summary } = result.run.value ?? {};
    const { steps, time } = (state !== 'running' && summary) || {};
    if (steps === undefined || time === undefined || result.isLoading.value) return [];
    const earlier = result.snapshots.value.filter(
      (snapshot) => snapshot.step < steps && snapshot.time < time,
    );
    return [
      ...earlier.map((snapshot) => ({ frame: snapshot.step as Frame, time: snapshot.time })),
      { frame: 'last' as const, time },
    ];
  });
  const last = computed(() => moments.value.length - 1);
  const index = computed({
    get: () => moments.value.findIndex((moment) => moment.frame === frame.value),
    set: (at) => (frame.value = moments.value.at(at)?.frame ?? 'last'),
  });

  function step(by: number): void {
    isPlaying.value = false;
    index.value = Math.min(Math.max(index.value + by, 0), last.value);
  }

  function toggle(): void {
    isPlaying.value = !isPlaying.value && last.value > 0;
    if (isPlaying.value && index.value === last.value) index.value = 0;
  }

  let askedAt = 0;
  function advance(): void {
    askedAt = performance.now();
    if (index.value < last.value) index.value++;
    else if (isLooping.value) index.value = 0;
    else isPlaying.value = false;
  }

  watch([isPlaying, result.isBusy, result.shown], (_now, _before, onCleanup) => {
    if (result.error.value) isPlaying.value = false;
    if (!isPlaying.value || result.isBusy.value) return;
    let request = requestAnimationFrame(function wait() {
      if (performance.now() - askedAt >= FRAME_MS) advance();
      else request = requestAnimationFrame(wait);
    });
    onCleanup(() => cancelAnimationFrame(request));
  });
  watch(
    () => `${result.run.value?.id} ${result.run.value?.state}`,
    () => ([isPlaying.value, frame.value] = [false, 'last']),
    { flush: 'sync' },
  );
  return { moments, index, isPlaying, isLooping, toggle, step };
}
