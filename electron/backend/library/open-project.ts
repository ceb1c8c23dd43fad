import { Studio } from '../pictures/studio.ts';
import type { Project } from '../project/project.ts';
import { RunQueue } from '../runs/queue.ts';
import type { Context } from '../server/trpc.ts';
import { StudyRunner } from '../studies/runner.ts';

/** How long a project that was entered stays open with no page on it and nothing to run. */
const IDLE_MS = 60_000;

/** A project, for as long as somebody uses it or it has runs to do. */
export class OpenProject {
  readonly project: Project;
  /** Set from the moment that it starts to close. */
  closing?: Promise<void>;
  private readonly release: () => void;
  /** The means to cut each user off. */
  private readonly users = new Set<() => void>();
  private context?: Context;
  private idle?: NodeJS.Timeout;

  /** `release` closes the database, once nothing else needs it. */
  constructor(project: Project, release: () => void) {
    this.project = project;
    this.release = release;
  }

  /** Starts its queued runs and its studies, which renaming or copying it does not. */
  enter(): Context {
    if (this.context) return this.context;
    const { project } = this;
    const queue = new RunQueue(project);
    const studies = new StudyRunner(project, queue);
    this.context = { project, queue, studies, studio: new Studio() };
    this.idle = setTimeout(() => this.closeIfIdle(), IDLE_MS).unref();
    queue.advance();
    studies.advance();
    return this.context;
  }

  /** Keeps it open, and returns the means to let go. */
  hold(cutOff = (): void => {}): () => void {
    this.users.add(cutOff);
    return () => {
      this.users.delete(cutOff);
      if (this.context) this.idle?.refresh();
      else this.closeIfIdle();
    };
  }

  /** Stops a running solver, and records how far it came. */
  close(): Promise<void> {
    return (this.closing ??= this.shut());
  }

  private closeIfIdle(): void {
    if (this.closing || this.users.size > 0) return;
    if (this.context && this.project.cases.countRuns().pending > 0) this.idle?.refresh();
    else this.close().catch(console.error);
  }

  private async shut(): Promise<void> {
    clearTimeout(this.idle);
    this.idle = undefined;
    try {
      if (this.context) {
        this.context.studies.close();
        await this.context.queue.close();
      }
      for (const cutOff of this.users) cutOff();
      if (this.context) await this.context.studio.close();
    } finally {
      this.release();
    }
  }
}
