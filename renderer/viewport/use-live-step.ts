import { onScopeDispose, ref, watch, type Ref } from 'vue';

const LEAST_PAUSE_MS = 400;
/** Of the time that a picture took: drawing has no more than a fifth of a core from the solver. */
const PAUSE_FACTOR = 4;

/** Follows the step of a run's live frame, with pauses, and only while the page can be seen. */
export function useLiveStep(
  latest: () => number | undefined,
  isLoading: () => boolean,
): Readonly<Ref<number | undefined>> {
  const step = ref(latest());
  let [startedAt, freeAt] = [performance.now(), 0];
  let timer: number | undefined;

  function catchUp(): void {
    clearTimeout(timer);
    if (isLoading() || latest() === step.value) return;
    const pause = document.hidden ? LEAST_PAUSE_MS : freeAt - performance.now();
    if (pause > 0) timer = window.setTimeout(catchUp, pause);
    else step.value = latest();
  }

  watch(isLoading, (isUnderWay) => {
    const now = performance.now();
    if (isUnderWay) startedAt = now;
    else freeAt = now + Math.max(LEAST_PAUSE_MS, PAUSE_FACTOR * (now - startedAt));
  });
  watch([latest, isLoading], catchUp);
  onScopeDispose(() => clearTimeout(timer));
  return step;
}
