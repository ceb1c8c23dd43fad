import { computed, onScopeDispose, shallowRef, watch, type Ref } from 'vue';
import type { View } from '../../electron/backend/pictures/orders.ts';
import type { InputIssue, PictureView } from '../../solver/index.ts';
import {
  fetchView,
  Refusal,
  type Answer,
  type ReportedPicture,
  type Subject,
} from '../api/pictures.ts';

export interface PictureSource {
  subject: Subject;
  id: number;
  /** Whatever else its pictures depend on. */
  version: string;
}

/** Views by name, which are shown together or not at all. */
export interface Batch {
  source: PictureSource;
  views: Record<string, View | undefined>;
  /** Another number has the same views fetched anew. */
  edition?: number;
}

export type Answered<B extends Batch> = B & {
  answers: { [Name in keyof B['views']]: Answer<B['views'][Name]> };
};

export interface Fetching<Shown> {
  /** The last one stays until its successor has come. */
  shown?: Shown;
  error?: string;
  issues?: InputIssue[];
  isLoading?: boolean;
}

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/**
 * Follows a batch, and fetches each view that the last one had not. Another source abandons the batch
 * under way. Other views wait for it, so that a slider gets pictures as fast as they can be drawn.
 */
export function useViews<B extends Batch>(
  request: () => B | undefined,
): Readonly<Ref<Fetching<Answered<B>>>> {
  const state = shallowRef<Fetching<Answered<B>>>({});
  let known = new Map<string, Promise<unknown>>();
  let underWay: { source: PictureSource; controller: AbortController } | undefined;

  async function fetchAll(batch: B, signal: AbortSignal): Promise<Answered<B>> {
    const { source, views, edition } = batch;
    const used: typeof known = new Map();
    const entries = Object.entries(views).map(async ([name, view]) => {
      if (!view) return [name, undefined];
      const key = JSON.stringify([source, view, edition]);
      if (!used.has(key))
        used.set(key, known.get(key) ?? fetchView(source.subject, source.id, view, signal));
      return [name, await used.get(key)];
    });
    const answers = Object.fromEntries(await Promise.all(entries));
    known = used;
    return { ...batch, answers };
  }

  async function follow(): Promise<void> {
    const wanted = request();
    if (underWay && isSame(underWay.source, wanted?.source)) return;
    underWay?.controller.abort();
    const { shown } = state.value;
    state.value = { shown, isLoading: wanted !== undefined };
    underWay = wanted && { source: wanted.source, controller: new AbortController() };
    if (!wanted || !underWay) return;
    const { signal } = underWay.controller;
    const outcome = await fetchAll(wanted, signal).then(
      (answered) => ({ shown: answered }),
      (error: Error) => ({
        shown: isSame(shown?.source, wanted.source) ? shown : undefined,
        error: error.message,
        issues: error instanceof Refusal ? error.issues : undefined,
      }),
    );
    if (signal.aborted) return;
    underWay = undefined;
    state.value = outcome;
    if (!isSame(request(), wanted)) await follow();
  }

  watch(() => JSON.stringify(request()), follow, { immediate: true });
  onScopeDispose(() => {
    underWay?.controller.abort();
    state.value = {};
  });
  return state;
}

/** The same, for one picture. */
export function usePicture(
  request: () => { source: PictureSource; view: PictureView } | undefined,
): Readonly<Ref<Fetching<{ source: PictureSource; picture: ReportedPicture }>>> {
  const state = useViews(() => {
    const wanted = request();
    return wanted && { source: wanted.source, views: { picture: wanted.view } };
  });
  return computed(() => {
    const { shown } = state.value;
    return {
      ...state.value,
      shown: shown && { source: shown.source, picture: shown.answers.picture },
    };
  });
}
