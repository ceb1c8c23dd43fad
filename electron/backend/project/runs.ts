import type { Summary } from '../../../solver/index.ts';
import type { Conditions } from '../../../solver/display/conditions.ts';
import type { RunState } from '../../../solver/display/run-states.ts';
import { Table } from './table.ts';

export type { RunState };

export interface RunOutcome {
  state: RunState;
  summary?: Summary;
  /** Why a failed run left no summary, or why one could not be resumed. */
  error?: string;
}

export interface Run extends RunOutcome {
  id: number;
  caseId: number;
  /** The case file as it was when the run was asked for, with any later end that it was given. */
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

const KEPT = 'SELECT * FROM runs WHERE deleted_at IS NULL';
const OF_KEPT_CASE = 'case_id IN (SELECT id FROM cases WHERE deleted_at IS NULL)';

export class RunTable extends Table {
  /** With those of deleted cases, which may come back. */
  list(): Run[] {
    return this.query(`${KEPT} ORDER BY id`);
  }

  find(id: number): Run | undefined {
    return this.query(`${KEPT} AND id = ?`, id)[0];
  }

  firstQueued(): Run | undefined {
    return this.query(`${KEPT} AND state = 'queued' AND ${OF_KEPT_CASE} ORDER BY id LIMIT 1`)[0];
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

  rewrite(id: number, text: string): void {
    this.change('UPDATE runs SET text = ? WHERE id = ?', text, id);
  }

  /** A run still marked running when its project is opened lost its backend. */
  interruptRunning(): void {
    this.change(`UPDATE runs SET state = 'interrupted' WHERE state = 'running'`);
  }

  markDeleted(ids: readonly number[], isDeleted: boolean): void {
    this.change(
      'UPDATE runs SET deleted_at = ? WHERE id IN (SELECT value FROM json_each(?))',
      isDeleted ? new Date().toISOString() : null,
      JSON.stringify(ids),
    );
  }

  deleted(): number[] {
    const rows = this.select<{ id: number }>('SELECT id FROM runs WHERE deleted_at IS NOT NULL');
    return rows.map(({ id }) => id);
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
