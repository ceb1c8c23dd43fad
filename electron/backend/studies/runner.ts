import type { Project } from '../project/project.ts';
import type { RunQueue } from '../runs/queue.ts';

/** Feeds the points of a project's studies to its queue, each once the one before has ended. */
export class StudyRunner {
  readonly project: Project;
  readonly queue: RunQueue;

  constructor(project: Project, queue: RunQueue) {
    this.project = project;
    this.queue = queue;
  }

  /** Goes on with the studies that were under way. */
  advance(): void {}

  /** Before the queue is closed. */
  close(): void {}
}
