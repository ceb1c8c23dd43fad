import { ref, type Ref } from 'vue';

interface Submission {
  submit(): Promise<void>;
  isBusy: Ref<boolean>;
  /** Why the last try failed. A notice would lie behind the dialog. */
  refusal: Ref<string | undefined>;
}

/** The action of a dialog, one try at a time. */
export function useSubmit(act: () => Promise<unknown>): Submission {
  const isBusy = ref(false);
  const refusal = ref<string>();

  async function submit(): Promise<void> {
    if (isBusy.value) return;
    [isBusy.value, refusal.value] = [true, undefined];
    await act().catch((error: Error) => (refusal.value = error.message));
    isBusy.value = false;
  }

  return { submit, isBusy, refusal };
}
