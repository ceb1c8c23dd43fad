import { defineStore } from 'pinia';
import { ref } from 'vue';
import { projectKey } from '../api/address.ts';
import { projectCalls } from '../api/client.ts';
import { holdsResults, isArchive, uploadArchive, type ProjectFile } from '../api/files.ts';
import { stemOf, takeFiles } from '../cases/intake.ts';
import { countAt } from '../set-up/case-document.ts';
import { withFileBody } from '../set-up/new-cases.ts';
import { useCaseStore, type OpenCase } from './cases.ts';
import { useJobStore } from './jobs.ts';
import { useLibraryStore } from './library.ts';
import { useNoticeStore } from './notices.ts';
import { useProjectStore } from './project.ts';

/** The files that the user brings, on their way into cases and projects. */
export const useFileStore = defineStore('files', () => {
  const project = useProjectStore();
  const cases = useCaseStore();
  const projects = useLibraryStore();
  const jobs = useJobStore();
  const notices = useNoticeStore();
  /** The name of the one that is being read. */
  const reading = ref<string>();
  let refusals: { text: string; dismiss(): void }[] = [];

  async function attempt(file: File, step: () => Promise<unknown>): Promise<void> {
    reading.value = file.name;
    const done = notices.notify({ text: `Reading ${file.name}…`, tone: 'active' });
    try {
      await step();
    } catch (error) {
      const text = `${file.name}: ${(error as Error).message}`;
      refusals.push({ text, dismiss: notices.notify({ text, tone: 'bad' }) });
    }
    done();
    reading.value = undefined;
  }

  async function joinCase(into: OpenCase, name: string, copy: ProjectFile): Promise<void> {
    cases.edit(into, withFileBody(into.draft, name, copy, into.dimension));
    const body = countAt(into.draft, ['bodies']) - 1;
    Object.assign(project.view, { caseId: into.id, workspace: 'set-up' });
    Object.assign(project.view.setUp, { subject: 'bodies', body });
    await cases.save();
  }

  async function addToProject(files: File[], into?: OpenCase): Promise<void> {
    const join = into && joinCase.bind(undefined, into);
    for (const { added, subject } of await takeFiles(files, { join, attempt }))
      cases.show(added, subject);
  }

  const startProject = (files: File[]): Promise<string | undefined> =>
    projects.createWith(stemOf(files[0]), async (key) => {
      const last = (await takeFiles(files, { key, attempt })).at(-1);
      if (!last) return false;
      const view = { caseId: last.added.id, setUp: { subject: last.subject } };
      await projectCalls(key).keepView.mutate(view);
      return true;
    });

  /** Gives the key of the project that it has become, if it was one. */
  const takeArchive = (file: File): Promise<string | undefined> =>
    uploadArchive(file).catch(async (error: Error) => {
      if (!projectKey || !holdsResults(error)) throw error;
      await jobs.importResults(file);
      return undefined;
    });

  /**
   * Geometry joins `into`, or starts a case. On the start page, files start a project. An archive
   * becomes a project of its own, and a zip of results joins the open one.
   */
  async function open(files: readonly File[], into?: OpenCase, areArchives = false): Promise<void> {
    for (const { dismiss } of refusals) dismiss();
    refusals = [];
    const others: File[] = [];
    let key: string | undefined;
    for (const file of files) {
      if (!areArchives && !(await isArchive(file))) others.push(file);
      else await attempt(file, async () => (key = (await takeArchive(file)) ?? key));
    }
    if (projectKey) await addToProject(others, into);
    else if (others.length > 0) key = (await startProject(others)) ?? key;
    if (key) await projects.go(key, { refusals: refusals.map(({ text }) => text) });
  }

  const importArchives = (files: readonly File[]): Promise<void> => open(files, undefined, true);

  return { reading, open, importArchives };
});
