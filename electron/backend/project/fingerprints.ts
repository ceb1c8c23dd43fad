import { Table } from './table.ts';

/** The run folders that have come in or gone out, so that each is known again after its run has gone on. */
export class FingerprintTable extends Table {
  /** The id of its run, unless that has been deleted. */
  find(fingerprint: string): number | undefined {
    return this.select<{ id: number }>(
      `SELECT runs.id FROM fingerprints JOIN runs ON runs.id = run_id JOIN cases ON cases.id = case_id
       WHERE fingerprint = ? AND runs.deleted_at IS NULL AND cases.deleted_at IS NULL`,
      fingerprint,
    )[0]?.id;
  }

  add(fingerprint: string, runId: number): void {
    this.change(
      'REPLACE INTO fingerprints (fingerprint, run_id) VALUES (?, ?)',
      fingerprint,
      runId,
    );
  }
}
