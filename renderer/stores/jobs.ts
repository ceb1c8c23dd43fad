import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { Receipt } from '../../electron/backend/jobs/enter.ts';
import type { JobSubject } from '../../electron/backend/jobs/export.ts';
import type { Resources } from '../../solver/io/slurm.ts';
import { projectUrl } from '../api/address.ts';
import { backend } from '../api/client.ts';
import { uploadResults } from '../api/files.ts';
import { saveAddress } from '../api/save-file.ts';
import { receiptText } from '../cluster/receipt-text.ts';
import { useCaseStore } from './cases.ts';
import { useNoticeStore } from './notices.ts';
import { useProjectStore } from './project.ts';
import { useRunStore } from './runs.ts';

/** What is about to be exported. */
export interface JobDraft {
  subject: JobSubject;
  /** In a few words. */
  title: string;
  isSweep?: boolean;
  /** The last ones of the project. */
  resources: Resources;
}

/** Jobs on their way to a cluster, and their results on the way back. */
export const useJobStore = defineStore('jobs', () => {
  const project = useProjectStore();
  const cases = useCaseStore();
  const runs = useRunStore();
  const notices = useNoticeStore();
  const draft = shallowRef<JobDraft>();
  const isChoosingResults = ref(false);
  /** Of an import that has more to say than a notice can. */
  const remarked = shallowRef<Receipt>();

  async function propose(offer: Omit<JobDraft, 'resources'>): Promise<void> {
    draft.value = { ...offer, resources: await backend.jobs.resources.query() };
  }

  async function save(subject: JobSubject, resources: Resources): Promise<void> {
    await cases.save();
    const { name, path } = await backend.jobs.export.mutate({ subject, resources });
    saveAddress(`${name}.zip`, projectUrl(path));
    notices.notify({ text: `On the cluster, unzip it, and in ${name} run: sbatch job.slurm` });
  }

  async function show(receipt: Receipt): Promise<void> {
    const { caseId, studyId, added, known, notes } = receipt;
    await cases.reveal(caseId);
    if (studyId === undefined) runs.select(added[0] ?? known[0]);
    else {
      project.view.studies.studyId = studyId;
      project.view.workspace = 'studies';
    }
    if (notes.length > 0) remarked.value = receipt;
    else
      notices.notify({ text: receiptText(receipt), tone: added.length > 0 ? 'good' : 'caution' });
  }

  /** From a zip that the page has, or from a folder or a zip on the backend's machine. */
  async function importResults(source: File | string): Promise<void> {
    await cases.save();
    const receipt = await (typeof source === 'string'
      ? backend.jobs.import.mutate({ path: source })
      : uploadResults(source));
    await show(receipt);
  }

  return { draft, isChoosingResults, remarked, propose, save, importResults };
});
