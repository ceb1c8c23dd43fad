import { existsSync, realpathSync } from 'node:fs';
import type { Home } from '../locations.ts';
import { isProject } from '../project/contents.ts';
import { isLocked } from '../project/lock.ts';
import { ProjectError } from '../project/project-error.ts';
import { openProject, type Project } from '../project/project.ts';
import { digestOf } from './digest.ts';
import { OpenProject } from './open-project.ts';
import { RecentTable, type Recent } from './recent.ts';

export interface ListedProject extends Recent {
  /** `locked` is open in another Cutwater, and `running` has runs under way in this one. */
  state: 'ready' | 'running' | 'locked' | 'missing';
}

/** The projects that the user knows, each under a key, and those of them that are open. */
export class Library {
  readonly home: Home;
  readonly recent: RecentTable;
  private readonly opened = new Map<string, OpenProject>();
  private isClosed = false;

  constructor(home: Home) {
    this.home = home;
    this.recent = new RecentTable(home.list);
  }

  list(): ListedProject[] {
    return this.recent.list().map((entry) => {
      const project = this.opened.get(entry.key)?.project;
      if (!isProject(entry.folder)) return { ...entry, state: 'missing' };
      if (!project) return { ...entry, state: isLocked(entry.folder) ? 'locked' : 'ready' };
      const state = project.cases.countRuns().pending > 0 ? 'running' : 'ready';
      return { ...entry, ...digestOf(project), state };
    });
  }

  /** Returns the key of the project in a folder. It is created if missing, and restored if deleted. */
  async admit(folder: string, isNew = !isProject(folder)): Promise<string> {
    const listed = existsSync(folder) ? this.recent.keyOf(realpathSync(folder)) : undefined;
    // Pages that were left on a project that has gone must not reach the one in its place.
    if (listed && isNew) await this.forget(listed);
    const key = listed && !isNew ? listed : this.enlist(folder);
    this.recent.markDeleted(key, undefined);
    await this.use(key, () => {});
    return key;
  }

  /** It stays open only if the caller holds or enters it. */
  async open(key: string): Promise<OpenProject> {
    await this.opened.get(key)?.closing;
    if (this.isClosed) throw new ProjectError('Cutwater is quitting.');
    return this.opened.get(key) ?? this.openAnew(key);
  }

  async use<Result>(key: string, act: (project: Project) => Result): Promise<Awaited<Result>> {
    const open = await this.open(key);
    const release = open.hold();
    try {
      const result = await act(open.project);
      if (!open.closing) this.recent.describe(key, digestOf(open.project));
      return result;
    } finally {
      release();
    }
  }

  async enter(key: string): Promise<void> {
    (await this.open(key)).enter();
    this.recent.markOpened(key);
  }

  async leave(key: string): Promise<void> {
    await this.opened.get(key)?.close();
  }

  async forget(key: string): Promise<void> {
    this.recent.forget(key);
    await this.leave(key);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.opened.values()].map((open) => open.close()));
    this.recent.close();
  }

  private enlist(folder: string): string {
    const project = openProject(folder);
    try {
      return this.recent.add(realpathSync(folder), digestOf(project));
    } finally {
      project.close();
    }
  }

  private openAnew(key: string): OpenProject {
    const entry = this.recent.find(key);
    if (!entry) throw new ProjectError('This address is of no project that Cutwater knows.');
    if (entry.deletedAt) throw new ProjectError(`The project “${entry.name}” has been deleted.`);
    if (!isProject(entry.folder))
      throw new ProjectError(`The project “${entry.name}” is no longer in ${entry.folder}.`);
    const project = openProject(entry.folder);
    project.properties.set('deleted', undefined);
    const open = new OpenProject(project, () => {
      this.opened.delete(key);
      try {
        this.recent.describe(key, digestOf(project));
      } finally {
        project.close();
      }
    });
    this.opened.set(key, open);
    return open;
  }
}
