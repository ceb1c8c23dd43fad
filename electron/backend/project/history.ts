import type { HistoryRow } from '../../../solver/index.ts';
import { Table } from './table.ts';

const columns = [
  'step',
  'time',
  'residual',
  'cd',
  'cl',
  'cm',
  'cdPressure',
  'cdFriction',
] as const satisfies (keyof HistoryRow)[];

/** A row of the solver's history, with null for what is absent or not a number. */
export type HistoryPoint = Record<(typeof columns)[number], number | null> & { step: number };

export class HistoryTable extends Table {
  /** The rows of a run after the first `skip`. */
  read(runId: number, skip = 0): HistoryPoint[] {
    return this.select(
      `SELECT ${columns.join()} FROM history WHERE run_id = ? AND position >= ? ORDER BY position`,
      runId,
      skip,
    );
  }

  count(runId: number): number {
    const sql = 'SELECT coalesce(max(position) + 1, 0) AS count FROM history WHERE run_id = ?';
    return this.select<{ count: number }>(sql, runId)[0].count;
  }

  append(runId: number, rows: HistoryRow[]): void {
    const next = this.count(runId);
    const insert = this.database.prepare(
      `INSERT INTO history (run_id, position, ${columns.join()})
       VALUES (?, ?, ${columns.map(() => '?').join()})`,
    );
    this.database.transaction(() => {
      rows.forEach((row, index) => {
        insert.run(runId, next + index, ...columns.map((column) => row[column] ?? null));
      });
    })();
  }

  /** Leaves the first `count` rows, and takes from `written` any of those that it lacks. */
  keep(runId: number, count: number, written: () => HistoryRow[]): void {
    if (this.count(runId) < count) return this.replace(runId, written().slice(0, count));
    this.change('DELETE FROM history WHERE run_id = ? AND position >= ?', runId, count);
  }

  replace(runId: number, rows: HistoryRow[]): void {
    this.database.transaction(() => {
      this.change('DELETE FROM history WHERE run_id = ?', runId);
      this.append(runId, rows);
    })();
  }
}
