import { defineStore } from 'pinia';
import { reactive } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import { saveAddress, saveFile } from '../api/save-file.ts';
import { useNoticeStore } from '../stores/notices.ts';
import { caseNameOf } from '../viewport/captions.ts';
import { captureResult, shownResult } from '../viewport/capture.ts';
import type { Choice } from './choices.ts';
import { fetchExport } from './fetch-export.ts';

/** Letters of a case's name in a file's: at four bytes each, they fit any file system. */
const MOST_LETTERS = 48;

/** A store, so that an export goes on while another workspace is shown. */
export const useExports = defineStore('exports', () => {
  const notices = useNoticeStore();
  const pending = reactive(new Set<string>());
  const keyOf = (run: Run, { item }: Choice): string => `export ${run.id} ${item}`;
  const isPending = (run: Run, choice: Choice): boolean => pending.has(keyOf(run, choice));

  function fileName(run: Run, { item, format, ending = format.toLowerCase() }: Choice): string {
    const name = caseNameOf(run);
    return `${[...name].slice(0, MOST_LETTERS).join('').trim()}, run ${run.id}, ${item}.${ending}`;
  }

  async function save(run: Run, choice: Choice): Promise<void> {
    const key = keyOf(run, choice);
    if (pending.has(key)) return;
    pending.add(key);
    const { item } = choice;
    const [name, subject] = [fileName(run, choice), choice.label.toLowerCase()];
    const stopper = new AbortController();
    const { signal } = stopper;
    const action = { label: 'Cancel', act: () => stopper.abort() };
    const announce = (progress = ''): (() => void) =>
      notices.notify({ key, text: `Exporting the ${subject}${progress}…`, tone: 'active', action });
    const dismiss = announce();
    const onProgress = (done: number, total: number): void =>
      void announce(`: ${done} of ${total}`);
    try {
      const [shown, capture] = [shownResult.value, captureResult.value];
      if (item === 'picture') return capture && saveFile(name, await capture());
      // A report has pictures of its own, and can do without one that cannot be drawn here.
      const picture = item === 'report' ? await capture?.().catch(() => undefined) : undefined;
      const made = await fetchExport(run.id, { item, ...shown }, { picture, signal, onProgress });
      saveAddress(name, made.address);
      for (const text of made.warnings) notices.notify({ text, tone: 'caution' });
    } catch (error) {
      const text = `The ${subject} could not be exported. ${(error as Error).message}`;
      if (!signal.aborted) notices.notify({ text, tone: 'bad' });
    } finally {
      dismiss();
      pending.delete(key);
    }
  }

  return { isPending, save };
});
