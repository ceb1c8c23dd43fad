import { Table } from './table.ts';

export interface StoredCase {
  id: number;
  /** The name it had when it was last valid. */
  name: string;
  /** The case file as typed, valid or not. */
  text: string;
  notes: string;
}

interface RunCount {
  runs: number;
  /** Queued or running. */
  pending: number;
  /** The id of a run. */
  newestResult: number | null;
}

const KEPT = 'SELECT id, name, text, notes FROM cases WHERE deleted_at IS NULL';

export class CaseTable extends Table {
  list(): StoredCase[] {
    return this.select(`${KEPT} ORDER BY id`);
  }

  find(id: number): StoredCase | undefined {
    return this.select<StoredCase>(`${KEPT} AND id = ?`, id)[0];
  }

  add(name: string, text: string, notes = ''): StoredCase {
    const sql = 'INSERT INTO cases (name, text, notes) VALUES (?, ?, ?)';
    return { id: this.change(sql, name, text, notes), name, text, notes };
  }

  update({ id, name, text, notes }: StoredCase): void {
    const sql = 'UPDATE cases SET name = ?, text = ?, notes = ? WHERE id = ?';
    this.change(sql, name, text, notes, id);
  }

  remove(id: number): void {
    this.change('UPDATE cases SET deleted_at = ? WHERE id = ?', new Date().toISOString(), id);
  }

  restore(id: number): void {
    this.change('UPDATE cases SET deleted_at = NULL WHERE id = ?', id);
  }

  /** Makes deletions final, with all that belongs to those cases. */
  eraseDeleted(eraseRunFolder: (runId: number) => void): void {
    const runs = this.select<{ id: number }>(
      'SELECT runs.id FROM runs JOIN cases ON cases.id = case_id WHERE cases.deleted_at IS NOT NULL',
    );
    for (const { id } of runs) eraseRunFolder(id);
    this.change('DELETE FROM cases WHERE deleted_at IS NOT NULL');
  }

  countRuns(): RunCount {
    const isKept = 'cases.deleted_at IS NULL AND runs.deleted_at IS NULL';
    return this.select<RunCount>(
      `SELECT count(*) FILTER (WHERE ${isKept}) AS runs,
              count(*) FILTER (WHERE ${isKept} AND state IN ('queued', 'running')) AS pending,
              max(runs.id) FILTER (WHERE ${isKept} AND state IN ('converged', 'finished', 'stopped'))
                AS newestResult
       FROM runs JOIN cases ON cases.id = case_id`,
    )[0];
  }
}
