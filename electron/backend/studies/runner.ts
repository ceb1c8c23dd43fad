import { canResume } from '../../../solver/display/run-states.ts';
import { combinations } from '../../../solver/display/sweep.ts';
import { needsColdStart, warmSource, type Outcome } from '../../../solver/run/warm-start.ts';
import { checkCase } from '../case-check.ts';
import type { Project } from '../project/project.ts';
import type { Run } from '../project/runs.ts';
import type { Study, StudyState } from '../project/studies.ts';
import type { RunQueue } from '../runs/queue.ts';
import { pointCaseText } from './point-text.ts';

const isPending = (run?: Run): boolean => run?.state === 'queued' || run?.state === 'running';
const isCutShort = ({ state }: Run): boolean =>
  ['stopped', 'cancelled', 'interrupted'].includes(state);
const outcomeOf = ({ state, summary }: Run): Outcome => ({ status: state, summary });

/** Feeds the points of a project's studies to its queue, each once the one before has ended. */
export class StudyRunner {
  private readonly project: Project;
  private readonly queue: RunQueue;
  /** For each study under way, the points whose runs it waits for. Its other runs cannot stop it. */
  private readonly awaited = new Map<number, number[]>();
  /** The run that was last told to stop, which may have been too near its end to show it. */
  private stoppedId?: number;
  private review?: NodeJS.Immediate;

  constructor(project: Project, queue: RunQueue) {
    this.project = project;
    this.queue = queue;
    queue.on('event', (event) => {
      if (event.type === 'progress' && event.progress.stopping)
        this.stoppedId = event.progress.runId;
      if (event.type === 'progress' || this.awaited.size === 0) return;
      // Not at once: the queue may be about to delete the run that it has just stopped.
      this.review ??= setImmediate(() => {
        this.review = undefined;
        for (const id of [...this.awaited.keys()]) this.step(id);
      });
    });
  }

  /** Goes on with the studies that were under way when the project was closed. */
  advance(): void {
    this.project.studies.eraseDeleted();
    for (const study of this.project.studies.list().toReversed())
      if (study.state === 'running') this.takeUp(study);
  }

  /** Runs every point that has no verdict, those whose runs were deleted too. */
  start(study: Study): void {
    if (this.awaited.has(study.id)) return;
    for (const point of this.queuedPoints(study))
      if (!this.runOf(study, point)) this.project.studies.unlink(study.id, point);
    this.project.studies.record(study.id, 'running');
    this.stoppedId = undefined;
    this.takeUp(study);
  }

  stop(study: Study): void {
    const points = this.awaited.get(study.id);
    if (!points) return;
    this.end(study.id, 'stopped');
    for (const point of points) {
      const run = this.runOf(study, point);
      if (run) this.queue.stop(run.id);
    }
  }

  /** Before the queue is closed, so that the run which that stops does not stop its study. */
  close(): void {
    this.awaited.clear();
  }

  private takeUp(study: Study): void {
    for (const point of this.queuedPoints(study)) {
      const run = this.runOf(study, point);
      if (run && canResume(run)) this.queue.resume(run.id);
    }
    const pending = this.queuedPoints(study).filter((point) => isPending(this.runOf(study, point)));
    this.awaited.set(study.id, pending);
    this.step(study.id);
  }

  private step(id: number): void {
    const study = this.project.studies.find(id);
    const points = this.awaited.get(id) ?? [];
    if (!study) return this.end(id, 'stopped');
    const runs = points.map((point) => this.runOf(study, point));
    if (runs.some((run) => run && (isCutShort(run) || run.id === this.stoppedId)))
      return this.stop(study);
    if (runs.some(isPending)) return;
    const all = combinations(study.variations);
    const coldText = (point: number): string =>
      pointCaseText(study.text, study.variations, all[point]);
    const again = points.find((point, i) => {
      const run = runs[i];
      return run && needsColdStart(outcomeOf(run)) && run.text !== coldText(point);
    });
    if (again !== undefined) return this.enqueue(study, again, coldText(again));
    const next = all.findIndex((_, point) => !(point in study.runIds));
    if (next < 0) return this.end(id, 'finished');
    const source = warmSource(study.variations, study.kinds, next, (point) => {
      const run = this.runOf(study, point);
      return run && outcomeOf(run);
    });
    const from = source === undefined ? undefined : this.runOf(study, source)?.id;
    this.enqueue(study, next, pointCaseText(study.text, study.variations, all[next], from));
  }

  private enqueue({ id, caseId }: Study, point: number, text: string): void {
    const check = checkCase(text, this.project.folder);
    // A case that has since lost a file is run all the same, and its run says why it failed.
    const runId = this.queue.add(
      { id: caseId, text },
      check.valid ? check.conditions : { mode: 'steady' },
    );
    this.project.studies.link(id, point, runId);
    this.awaited.set(id, [point]);
  }

  private end(id: number, state: StudyState): void {
    this.awaited.delete(id);
    this.project.studies.record(id, state);
  }

  private queuedPoints({ runIds }: Study): number[] {
    return Object.keys(runIds).map(Number);
  }

  private runOf({ runIds }: Study, point: number): Run | undefined {
    const id = runIds[point];
    return id ? this.project.runs.find(id) : undefined;
  }
}
