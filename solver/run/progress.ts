import type { MeshSummary } from '../dg/mesh-summary.ts';
import { historyRow, type HistoryRow } from '../io/tables.ts';
import type { Sample } from '../march/sample.ts';

export interface Progress {
  type: 'progress';
  /** Those since the last message. */
  rows: HistoryRow[];
  fraction: number;
  secondsLeft?: number;
}

export interface PhaseChange {
  type: 'phase';
  phase: 'meshing' | 'compiling' | 'solving' | 'estimating' | 'adapting' | 'writing';
  /** With `compiling`: the mesh, and an estimate of the memory that the run will take. */
  mesh?: MeshSummary;
  memoryBytes?: number;
  /** With `solving`: what is known to be doubtful about the case. */
  warnings?: string[];
  /** With `solving`: the rows of history that a resumed run already has. */
  keptRows?: number;
  /** With `solving`: whether it ends once its forces settle, so that the time left is a bound. */
  mayEndEarly?: boolean;
}

export type SolverMessage = PhaseChange | Progress;

/** A forked solver also tells its parent of each live frame. */
export type ForkedMessage = SolverMessage | { type: 'live'; step: number };

const REPORT_INTERVAL = 250;

/** Gathers samples into a few reports a second, with the time that remains. */
export class ProgressMeter {
  private readonly report: (progress: Progress) => void;
  private rows: HistoryRow[] = [];
  private fraction = 0;
  /** Every report so far. */
  private readonly marks: { at: number; fraction: number }[] = [];
  private reportedAt = -Infinity;

  constructor(report: (progress: Progress) => void) {
    this.report = report;
  }

  add(sample: Sample, fraction: number): void {
    this.rows.push(historyRow(sample));
    this.fraction = Math.min(fraction, 1);
    if (performance.now() - this.reportedAt >= REPORT_INTERVAL) this.flush();
  }

  flush(): void {
    const { rows, fraction } = this;
    if (rows.length === 0) return;
    this.rows = [];
    this.reportedAt = performance.now();
    this.marks.push({ at: this.reportedAt, fraction });
    // The start of a steady run goes far faster than the rest, so the pace is that of the later part.
    const earlier = this.marks[Math.floor(this.marks.length / 3)];
    const pace = (this.reportedAt - earlier.at) / 1000 / (fraction - earlier.fraction);
    const secondsLeft =
      fraction === 1 ? 0 : Number.isFinite(pace) ? pace * (1 - fraction) : undefined;
    this.report({ type: 'progress', rows, fraction, secondsLeft });
  }
}
