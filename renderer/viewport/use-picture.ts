import { shallowRef, watch, type Ref } from 'vue';
import { fetchPicture, type ReportedPicture } from '../api/pictures.ts';

export interface PictureRequest {
  subject: 'mesh' | 'result';
  id: number;
  /** Whatever else the picture depends on. */
  version: string;
}

export interface PictureState {
  /** The last picture stays until its successor has come. */
  picture?: ReportedPicture;
  error?: string;
  isLoading?: boolean;
}

/** Follows a request, abandoning what it overtakes and keeping the last picture of each subject. */
export function usePicture(request: () => PictureRequest | undefined): Ref<PictureState> {
  const state = shallowRef<PictureState>({});
  const kept = new Map<string, { key: string; picture: ReportedPicture }>();

  watch(
    () => JSON.stringify(request()),
    async (key, _before, onCleanup) => {
      const wanted = request();
      const last = wanted && kept.get(wanted.subject);
      if (!wanted || last?.key === key) {
        state.value = { picture: (last ?? state.value).picture };
        return;
      }
      const overtaken = new AbortController();
      onCleanup(() => overtaken.abort());
      state.value = { picture: state.value.picture, isLoading: true };
      try {
        const picture = await fetchPicture(wanted.subject, wanted.id, overtaken.signal);
        kept.set(wanted.subject, { key, picture });
        state.value = { picture };
      } catch (error) {
        if (!overtaken.signal.aborted) state.value = { error: (error as Error).message };
      }
    },
    { immediate: true },
  );
  return state;
}
