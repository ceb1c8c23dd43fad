import { EventEmitter } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readHistory, type SolverMessage } from '../../../solver/index.ts';
import type { Conditions } from '../../../solver/display/conditions.ts';
import type { StoredCase } from '../project/cases.ts';
import type { Project } from '../project/project.ts';
import type { Run, RunOutcome } from '../project/runs.ts';
import { startSolver, type SolverProcess } from './solver-process.ts';

export interface Progress {
  runId: number;
  phase: 'starting' | Extract<SolverMessage, { type: 'phase' }>['phase'];
  fraction: number;
  secondsLeft?: number;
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

/** Runs a project's queued runs one at a time, since each takes every core. */
export class RunQueue extends EventEmitter<{ event: [RunEvent] }> {
  private readonly project: Project;
  private active?: { solver: SolverProcess; progress: Progress };
  private recorded = Promise.resolve();
  private closed = false;

  constructor(project: Project) {
    super();
    this.setMaxListeners(0);
    this.project = project;
  }

  snapshot(): RunEvent {
    return { type: 'all', runs: this.project.runs.list(), progress: this.active?.progress };
  }

  add({ id: caseId, text }: StoredCase, conditions: Conditions): number {
    const id = this.project.runs.add(caseId, text, conditions);
    this.announce(id);
    this.advance();
    return id;
  }

  /** Starts the oldest queued run, unless one is running. */
  advance(): void {
    const run = this.active || this.closed ? undefined : this.project.runs.firstQueued();
    if (!run) return;
    this.record(run.id, { state: 'running' });
    this.recorded = this.solve(run)
      .catch((error: Error): RunOutcome => ({ state: 'failed', error: error.message }))
      .then((outcome) => {
        this.active = undefined;
        this.record(run.id, outcome);
        this.advance();
      });
  }

  stop(id: number): void {
    if (this.active?.progress.runId === id) {
      this.active.solver.stop();
      this.report({ stopping: true });
    } else if (this.project.runs.find(id)?.state === 'queued') {
      this.record(id, { state: 'cancelled' });
    }
  }

  /** Deletes runs with their folders, ending one that is running. */
  async remove(ids: number[]): Promise<void> {
    const running = ids.find((id) => id === this.active?.progress.runId);
    for (const id of ids) if (id !== running) this.project.runs.remove(id);
    if (running !== undefined) {
      this.active?.solver.kill();
      await this.recorded;
      this.project.runs.remove(running);
    }
    for (const id of ids) rmSync(this.project.runFolder(id), { recursive: true, force: true });
    this.emit('event', this.snapshot());
  }

  /** Queued runs stay queued, and start when the project is next opened. */
  async close(): Promise<void> {
    this.closed = true;
    if (!this.active) return this.recorded;
    this.stop(this.active.progress.runId);
    const deadline = setTimeout(this.active.solver.kill, GRACE_MS);
    await this.recorded;
    clearTimeout(deadline);
  }

  private async solve({ id, text }: Run): Promise<RunOutcome> {
    const { folder, history, runFolder } = this.project;
    // Outside the run folder, which stays exactly what the command line writes.
    const caseFile = join(folder, 'running.yaml');
    writeFileSync(caseFile, text);
    let reportedAt = -Infinity;
    const solver = startSolver(caseFile, runFolder(id), (message) => {
      if (message.type === 'live') return this.report({ liveStep: message.step });
      if (message.type === 'phase') {
        const { phase, warnings, mesh, memoryBytes } = message;
        const size = mesh && memoryBytes ? { size: { elements: mesh.elements, memoryBytes } } : {};
        return this.report({ phase, warnings, ...size });
      }
      history.append(id, message.rows);
      if (performance.now() - reportedAt < REPORT_INTERVAL_MS) return;
      reportedAt = performance.now();
      this.report({ fraction: message.fraction, secondsLeft: message.secondsLeft });
    });
    this.active = {
      solver,
      progress: { runId: id, phase: 'starting', fraction: 0, stopping: false },
    };
    this.report({});
    const outcome = await solver.outcome;
    rmSync(caseFile, { force: true });
    if (outcome.summary) history.replace(id, readHistory(runFolder(id)));
    return outcome;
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
