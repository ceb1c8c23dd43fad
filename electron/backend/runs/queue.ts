import { EventEmitter } from 'node:events';
import { rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { readHistory, type SolverMessage } from '../../../solver/index.ts';
import type { Conditions } from '../../../solver/display/conditions.ts';
import { isRunFolder } from '../../../solver/io/run-folder.ts';
import type { StoredCase } from '../project/cases.ts';
import type { Project } from '../project/project.ts';
import type { Run, RunOutcome } from '../project/runs.ts';
import { caseFileOf, solverCommand, summaryIn } from './solver-command.ts';
import { startSolver, type SolverProcess } from './solver-process.ts';

export interface Progress {
  runId: number;
  phase: 'starting' | Extract<SolverMessage, { type: 'phase' }>['phase'];
  fraction: number;
  secondsLeft?: number;
  /** Whether that is only the most that it may take. */
  mayEndEarly?: boolean;
  stopping: boolean;
  /** Doubts about the case that are known before it is solved. */
  warnings?: string[];
  /** The step of its `live` frame, once there is one. */
  liveStep?: number;
  /** Known once it is meshed. */
  size?: { elements: number; memoryBytes: number };
}

export type RunEvent =
  | { type: 'all'; runs: Run[]; progress?: Progress }
  | { type: 'changed'; run: Run }
  | { type: 'progress'; progress: Progress };

/** How long quitting waits for the solver to write its run folder. */
const GRACE_MS = 30_000;
/** Each report redraws the charts, on cores that the solver is using. */
const REPORT_INTERVAL_MS = 450;

const DURING: Record<Progress['phase'], string> = {
  starting: 'before meshing',
  meshing: 'while meshing',
  compiling: 'while compiling its kernels',
  solving: 'while solving',
  estimating: 'while estimating its error',
  adapting: 'while adapting its mesh',
  writing: 'while writing its results',
};

/** Those of all open projects, the one that has waited longest first. */
const queues = new Set<RunQueue>();

/** Runs queued runs one at a time, across all open projects, since each takes every core. */
export class RunQueue extends EventEmitter<{ event: [RunEvent] }> {
  private readonly project: Project;
  private readonly purged: Promise<void>;
  private active?: { solver?: SolverProcess; progress: Progress };
  private recorded = Promise.resolve();
  private isClosed = false;

  constructor(project: Project) {
    super();
    this.setMaxListeners(0);
    this.project = project;
    queues.add(this);
    // A solver that loses its backend still writes its folder.
    for (const { id, state } of project.runs.list()) {
      const summary = state === 'interrupted' && summaryIn(project.runFolder(id));
      if (!summary) continue;
      project.runs.record(id, { state: summary.status, summary });
      project.history.replace(id, readHistory(project.runFolder(id)));
    }
    this.purged = this.purge();
  }

  snapshot(): RunEvent {
    return { type: 'all', runs: this.project.runs.list(), progress: this.active?.progress };
  }

  add({ id: caseId, text }: Pick<StoredCase, 'id' | 'text'>, conditions: Conditions): number {
    const id = this.project.runs.add(caseId, text, conditions);
    this.announce(id);
    this.advance();
    return id;
  }

  /** Queues a run that has ended again. Its new `text` may give it a later end. */
  resume(id: number, text?: string): void {
    const run = this.project.runs.find(id);
    if (!run || run.state === 'queued' || run.state === 'running') return;
    if (text) this.project.runs.rewrite(id, text);
    this.record(id, { state: 'queued', summary: run.summary });
    this.advance();
  }

  /** Starts the oldest queued run, unless one is running. */
  advance(): void {
    const isFree = !this.isClosed && ![...queues].some((queue) => queue.active);
    const run = isFree && this.project.runs.firstQueued();
    if (!run) return;
    this.active = { progress: { runId: run.id, phase: 'starting', fraction: 0, stopping: false } };
    this.record(run.id, { state: 'running' });
    this.recorded = this.solve(run)
      .catch((error: Error): RunOutcome => ({ state: 'failed', error: error.message }))
      .then((outcome) => {
        const settled = outcome.state === 'failed' ? this.failure(run.id, outcome) : outcome;
        this.active = undefined;
        if (queues.delete(this)) queues.add(this);
        this.record(run.id, settled);
        for (const queue of queues) queue.advance();
      });
  }

  stop(id: number): void {
    if (this.active?.progress.runId === id) {
      const { solver, progress } = this.active;
      // Meshing hears no message, and has nothing to keep.
      if (progress.phase === 'starting' || progress.phase === 'meshing') solver?.kill();
      else solver?.stop();
      return this.report({ stopping: true });
    }
    if (this.project.runs.find(id)?.state === 'queued') this.record(id, this.unstarted(id));
  }

  /** Stops and hides runs. Their folders stay until the project is next opened. */
  async remove(ids: number[]): Promise<void> {
    const running = ids.find((id) => id === this.active?.progress.runId);
    for (const id of ids) this.stop(id);
    this.project.runs.markDeleted(ids, true);
    this.emit('event', this.snapshot());
    if (running !== undefined) await this.recorded;
  }

  restore(ids: number[]): void {
    this.project.runs.markDeleted(ids, false);
    this.emit('event', this.snapshot());
  }

  /** Queued runs stay queued, and start when the project is next opened. */
  async close(): Promise<void> {
    const { active } = this;
    this.isClosed = true;
    if (active) this.stop(active.progress.runId);
    const deadline = setTimeout(() => active?.solver?.kill(), GRACE_MS);
    await Promise.all([this.recorded, this.purged]);
    clearTimeout(deadline);
    queues.delete(this);
  }

  private async purge(): Promise<void> {
    const { runs, runFolder } = this.project;
    const ids = runs.deleted();
    for (const id of ids) runs.remove(id);
    await Promise.allSettled(ids.map((id) => rm(runFolder(id), { recursive: true, force: true })));
  }

  /** What a run is when its turn has come to nothing: what it was before, if it was being resumed. */
  private unstarted(id: number): RunOutcome {
    const folder = this.project.runFolder(id);
    const summary = summaryIn(folder);
    return {
      state: summary?.status ?? (isRunFolder(folder) ? 'interrupted' : 'cancelled'),
      summary,
    };
  }

  private failure(id: number, { error = '' }: RunOutcome): RunOutcome {
    const { project } = this;
    // The user knows the case by its text, not by the file that it passed through.
    const said = error
      .replaceAll(caseFileOf(project), 'Case file')
      .replaceAll(join(project.folder, sep), '');
    const before = this.unstarted(id);
    if (before.summary) return { ...before, error: `It could not be resumed. ${said}` };
    const phase = this.active?.progress.phase ?? 'starting';
    return { state: 'failed', error: `${said}\nIt failed ${DURING[phase]}.` };
  }

  private async solve(run: Run): Promise<RunOutcome> {
    const { id } = run;
    const { history, runFolder } = this.project;
    let reportedAt = -Infinity;
    const solver = startSolver(solverCommand(this.project, run), (message) => {
      if (message.type === 'live') return this.report({ liveStep: message.step });
      if (message.type === 'phase') {
        const { phase, warnings, mesh, memoryBytes, keptRows, mayEndEarly } = message;
        if (keptRows !== undefined) history.keep(id, keptRows, () => readHistory(runFolder(id)));
        const size = mesh && memoryBytes ? { size: { elements: mesh.elements, memoryBytes } } : {};
        return this.report({ phase, ...(warnings && { warnings, mayEndEarly }), ...size });
      }
      history.append(id, message.rows);
      if (performance.now() - reportedAt < REPORT_INTERVAL_MS) return;
      reportedAt = performance.now();
      this.report({ fraction: message.fraction, secondsLeft: message.secondsLeft });
    });
    if (this.active) this.active.solver = solver;
    this.report({});
    const outcome = await solver.outcome;
    rmSync(caseFileOf(this.project), { force: true });
    // The last messages of a process that ends may be lost.
    if (outcome.summary) history.append(id, readHistory(runFolder(id)).slice(history.count(id)));
    return outcome.state === 'interrupted' ? this.unstarted(id) : outcome;
  }

  private report(change: Partial<Progress>): void {
    if (!this.active) return;
    this.active.progress = { ...this.active.progress, ...change };
    this.emit('event', { type: 'progress', progress: this.active.progress });
  }

  private record(id: number, outcome: RunOutcome): void {
    this.project.runs.record(id, outcome);
    this.announce(id);
  }

  private announce(id: number): void {
    const run = this.project.runs.find(id);
    if (run) this.emit('event', { type: 'changed', run });
  }
}
