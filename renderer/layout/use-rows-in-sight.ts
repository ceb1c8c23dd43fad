import { computed, ref, watchEffect, type ComputedRef, type Ref } from 'vue';

/** Rows kept beyond either end, so that a quick scroll shows no gap. */
const SPARE = 12;

/**
 * The indices of the rows that a long list has to draw: those that may be in sight, and the
 * selected one with its neighbours, which hold the keyboard's focus and take it next.
 */
export function useRowsInSight(
  list: Readonly<Ref<HTMLElement | null>>,
  rowHeight: number,
  rows: () => { count: number; selected: number },
): ComputedRef<number[]> {
  const first = ref(0);
  watchEffect((onCleanup) => {
    const element = list.value;
    const follow = (): number => (first.value = Math.floor((element?.scrollTop ?? 0) / rowHeight));
    follow();
    element?.addEventListener('scroll', follow, { passive: true });
    onCleanup(() => element?.removeEventListener('scroll', follow));
  });
  return computed(() => {
    const { count, selected } = rows();
    const last = first.value + Math.max(screen.height, innerHeight) / rowHeight;
    return [...Array(count).keys()].filter(
      (i) => (i >= first.value - SPARE && i <= last + SPARE) || Math.abs(i - selected) <= 1,
    );
  });
}
