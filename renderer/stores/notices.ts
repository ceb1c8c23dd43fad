import { defineStore } from 'pinia';
import { shallowRef } from 'vue';

export interface Notice {
  text: string;
  /** A bad one stays until it is dismissed, and an active one until its sender takes it away. */
  tone?: 'neutral' | 'active' | 'good' | 'caution' | 'bad';
  /** It takes the place of one with the same key, which keeps the focus. */
  key?: string;
  action?: { label: string; act(): unknown };
}

const SHOWN_MS = 12_000;
const MOST_SHOWN = 5;

/** What the window has to say in passing. */
export const useNoticeStore = defineStore('notices', () => {
  const all = shallowRef<(Notice & { id: number })[]>([]);
  let count = 0;

  function dismiss(id: number): void {
    all.value = all.value.filter((notice) => notice.id !== id);
  }

  /** Returns the means to take it away. */
  function notify(notice: Notice): () => void {
    const at = all.value.findIndex(({ key }) => key !== undefined && key === notice.key);
    const id = all.value[at]?.id ?? ++count;
    const others = all.value.filter(({ text }) => notice.action || text !== notice.text);
    all.value =
      at < 0
        ? [...others, { ...notice, id }].slice(-MOST_SHOWN)
        : all.value.with(at, { ...notice, id });
    if (notice.tone !== 'bad' && notice.tone !== 'active') setTimeout(dismiss, SHOWN_MS, id);
    return () => dismiss(id);
  }

  /** For what nobody expected. */
  function complain(error: unknown): void {
    console.error(error);
    notify({ text: error instanceof Error ? error.message : String(error), tone: 'bad' });
  }

  return { all, notify, dismiss, complain };
});
