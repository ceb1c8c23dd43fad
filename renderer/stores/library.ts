import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { ListedProject } from '../../electron/backend/library/library.ts';
import { projectKey, projectUrl } from '../api/address.ts';
import { library, projectCalls } from '../api/client.ts';
import { useCaseStore, type Details } from './cases.ts';
import { useNoticeStore } from './notices.ts';
import { useProjectStore } from './project.ts';

export type NamedProject = Details & { key: string };

export type ProjectDialog =
  { kind: 'new' | 'open' } | { kind: 'name' | 'notes' | 'erase'; project: NamedProject };

/** What one page leaves for the next to say or do. */
interface Handover {
  refusals?: string[];
  /** A project is deleted once its own page has gone. */
  remove?: NamedProject;
}

const HANDOVER = 'handover';

/** All projects, and what can be done to a whole one. */
export const useLibraryStore = defineStore('library', () => {
  const notices = useNoticeStore();
  const listing = shallowRef<{ projects: ListedProject[]; home: string; keptDays: number }>();
  const dialog = shallowRef<ProjectDialog>();

  async function refresh(): Promise<void> {
    listing.value = await library.list.query();
  }

  /** Shows a refusal as a notice, and `doing` until then. */
  async function attempt(act: () => Promise<unknown>, doing?: string): Promise<void> {
    const done = doing ? notices.notify({ text: doing, tone: 'active' }) : undefined;
    await act().catch((error: Error) => notices.notify({ text: error.message, tone: 'bad' }));
    if (!projectKey) await refresh().finally(done);
    else done?.();
  }

  /** To a project, or with no key to the start page. */
  async function go(key?: string, handover: Handover = {}): Promise<void> {
    await useCaseStore().save();
    sessionStorage.setItem(HANDOVER, JSON.stringify(handover));
    location.assign(key ? projectUrl('', key) : '/');
  }

  async function takeOver(): Promise<void> {
    const handover = JSON.parse(sessionStorage.getItem(HANDOVER) ?? '{}') as Handover;
    sessionStorage.removeItem(HANDOVER);
    for (const text of handover.refusals ?? []) notices.notify({ text, tone: 'bad' });
    if (handover.remove) await remove(handover.remove);
  }

  /** Returns the key of a new project, which is kept only if `fill` has put something in it. */
  async function createWith(
    name: string,
    fill: (key: string) => Promise<boolean>,
  ): Promise<string | undefined> {
    const key = await library.create.mutate({ name: name.trim().slice(0, 200) || 'Project' });
    let isFilled = false;
    try {
      isFilled = await fill(key);
    } finally {
      if (!isFilled) await library.remove.mutate({ key }).then(() => library.erase.mutate({ key }));
    }
    return isFilled ? key : undefined;
  }

  const startFromExample = (name: string): Promise<void> =>
    attempt(async () => {
      const fill = async (key: string): Promise<boolean> => {
        const calls = projectCalls(key);
        const { id: caseId } = await calls.cases.addExample.mutate({ name });
        await calls.keepView.mutate({ caseId, setUp: { subject: 'bodies' } });
        return true;
      };
      await go(await createWith(name, fill));
    });

  async function describe({ key }: NamedProject, details: Details): Promise<void> {
    await library.describe.mutate({ key, ...details });
    if (key === projectKey) Object.assign(useProjectStore(), details);
    else await refresh();
  }

  const duplicate = ({ key, name }: NamedProject): Promise<void> =>
    attempt(async () => {
      await useCaseStore().save();
      const copy = await library.duplicate.mutate({ key });
      const action = { label: 'Open', act: () => go(copy) };
      notices.notify({ text: `Made a copy of “${name}”.`, action });
    }, `Copying “${name}”…`);

  const download = ({ key }: { key: string }): Promise<void> =>
    attempt(async () => {
      await useCaseStore().save();
      // A download that fails cannot say why.
      await library.checkExport.query({ key });
      const link = { href: projectUrl('archive', key), download: '' };
      Object.assign(document.createElement('a'), link).click();
    });

  const restore = ({ key }: NamedProject): Promise<void> =>
    attempt(() => library.restore.mutate({ key }));

  function remove(project: NamedProject): Promise<void> {
    if (project.key === projectKey) return go(undefined, { remove: project });
    return attempt(async () => {
      await library.remove.mutate({ key: project.key });
      const action = { label: 'Undo', act: () => restore(project) };
      notices.notify({ text: `Deleted the project “${project.name}”.`, action });
    }, `Deleting “${project.name}”…`);
  }

  const erase = ({ key }: NamedProject): Promise<void> =>
    attempt(() => library.erase.mutate({ key }));
  const forget = ({ key, folder, state }: ListedProject): Promise<void> =>
    attempt(async () => {
      await library.forget.mutate({ key });
      if (state !== 'missing') notices.notify({ text: `The project itself stays in ${folder}.` });
    });

  return {
    listing,
    dialog,
    refresh,
    go,
    takeOver,
    createWith,
    startFromExample,
    describe,
    duplicate,
    download,
    remove,
    restore,
    erase,
    forget,
  };
});
