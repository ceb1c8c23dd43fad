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
  phase: 'meshing' | 'compiling' | 'solving' | 'writing';
  /** With `solving`: what is known to be doubtful about the case. */
  warnings?: string[];
}

export type SolverMessage = PhaseChange | Progress;

const REPORT_INTERVAL = 250;
/** Before this share of a run, its pace says little about its length. */
const FIRST_ESTIMATE = 0.02;

/** Gathers samples into a few reports a second, with the time that remains. */
export class ProgressMeter {
  private readonly report: (progress: Progress) => void;
  private rows: HistoryRow[] = [];
  private fraction = 0;
  private startedAt: number | undefined;
  private reportedAt = -Infinity;

  constructor(report: (progress: Progress) => void) {
    this.report = report;
  }

  add(sample: Sample, fraction: number): void {
    this.startedAt ??= performance.now();
    this.rows.push(historyRow(sample));
    this.fraction = Math.min(fraction, 1);
    if (performance.now() - this.reportedAt >= REPORT_INTERVAL) this.flush();
  }

  flush(): void {
    const { rows, fraction } = this;
    if (rows.length === 0) return;
    this.rows = [];
    this.reportedAt = performance.now();
    const seconds = (this.reportedAt - (this.startedAt ?? 0)) / 1000;
    const secondsLeft =
      fraction > FIRST_ESTIMATE ? (seconds * (1 - fraction)) / fraction : undefined;
    this.report({ type: 'progress', rows, fraction, secondsLeft });
  }
}
