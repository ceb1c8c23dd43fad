import { defineStore } from 'pinia';
import { ref } from 'vue';
import { uploadFile } from '../api/files.ts';
import { countAt } from '../set-up/case-document.ts';
import { caseOnFile, withFileBody } from '../set-up/new-cases.ts';
import { useCaseStore, type OpenCase } from './cases.ts';
import { useProjectStore } from './project.ts';

/** The files that the user brings, on their way into cases. */
export const useFileStore = defineStore('files', () => {
  const project = useProjectStore();
  const cases = useCaseStore();
  /** The name of the one that is being read. */
  const reading = ref<string>();
  const refusals = ref<string[]>([]);

  /** Returns the case that further geometry should join. */
  async function take(file: File, into?: OpenCase): Promise<OpenCase | undefined> {
    const copy = await uploadFile(file);
    const name = file.name.replace(/(?<=.)\.\w+$/, '');
    const isMesh = copy.report.kind === 'mesh';
    if (isMesh || !into) {
      const added = await cases.add(caseOnFile(name, copy), isMesh ? 'mesh' : 'bodies');
      return isMesh ? into : added;
    }
    cases.edit(into, withFileBody(into.draft, name, copy, into.dimension));
    const body = countAt(into.draft, ['bodies']) - 1;
    Object.assign(project.view, { caseId: into.id, workspace: 'set-up' });
    Object.assign(project.view.setUp, { subject: 'bodies', body });
    await cases.save();
    return into;
  }

  /** Geometry files become bodies of one case: of `into`, or of a new one. A mesh starts its own. */
  async function open(files: readonly File[], into?: OpenCase): Promise<void> {
    refusals.value = [];
    for (const file of files) {
      reading.value = file.name;
      try {
        into = await take(file, into);
      } catch (error) {
        refusals.value.push(`${file.name}: ${(error as Error).message}`);
      }
    }
    reading.value = undefined;
  }

  return { reading, refusals, open };
});
