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

  append(runId: number, rows: HistoryRow[]): void {
    const [{ next }] = this.select<{ next: number }>(
      'SELECT coalesce(max(position) + 1, 0) AS next FROM history WHERE run_id = ?',
      runId,
    );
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

  replace(runId: number, rows: HistoryRow[]): void {
    this.database.transaction(() => {
      this.change('DELETE FROM history WHERE run_id = ?', runId);
      this.append(runId, rows);
    })();
  }
}
