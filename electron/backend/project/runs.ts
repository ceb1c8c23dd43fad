import type { RunStatus, Summary } from '../../../solver/index.ts';
import type { Conditions } from '../../../solver/display/conditions.ts';
import { Table } from './table.ts';

/** The solver's own verdicts, and the states of a run that has none. */
export type RunState = RunStatus | 'queued' | 'running' | 'cancelled' | 'failed' | 'interrupted';

export interface RunOutcome {
  state: RunState;
  summary?: Summary;
  /** Why a failed run left no summary. */
  error?: string;
}

export interface Run extends RunOutcome {
  id: number;
  caseId: number;
  /** The case file as it was when the run was asked for. */
  text: string;
  conditions: Conditions;
  createdAt: string;
}

interface RunRow {
  id: number;
  case_id: number;
  text: string;
  conditions: string;
  state: RunState;
  summary: string | null;
  error: string | null;
  created_at: string;
}

export class RunTable extends Table {
  list(): Run[] {
    return this.query('SELECT * FROM runs ORDER BY id');
  }

  find(id: number): Run | undefined {
    return this.query('SELECT * FROM runs WHERE id = ?', id)[0];
  }

  firstQueued(): Run | undefined {
    return this.query(`SELECT * FROM runs WHERE state = 'queued' ORDER BY id LIMIT 1`)[0];
  }

  add(caseId: number, text: string, conditions: Conditions): number {
    return this.change(
      `INSERT INTO runs (case_id, text, conditions, state, created_at)
       VALUES (?, ?, ?, 'queued', ?)`,
      caseId,
      text,
      JSON.stringify(conditions),
      new Date().toISOString(),
    );
  }

  record(id: number, { state, summary, error }: RunOutcome): void {
    this.change(
      'UPDATE runs SET state = ?, summary = ?, error = ? WHERE id = ?',
      state,
      summary ? JSON.stringify(summary) : null,
      error ?? null,
      id,
    );
  }

  /** A run still marked running when its project is opened lost its backend. */
  interruptRunning(): void {
    this.change(`UPDATE runs SET state = 'interrupted' WHERE state = 'running'`);
  }

  remove(id: number): void {
    this.change('DELETE FROM runs WHERE id = ?', id);
  }

  private query(sql: string, ...values: unknown[]): Run[] {
    return this.select<RunRow>(sql, ...values).map((row) => ({
      id: row.id,
      caseId: row.case_id,
      text: row.text,
      conditions: JSON.parse(row.conditions) as Conditions,
      state: row.state,
      summary: row.summary ? (JSON.parse(row.summary) as Summary) : undefined,
      error: row.error ?? undefined,
      createdAt: row.created_at,
    }));
  }
}
