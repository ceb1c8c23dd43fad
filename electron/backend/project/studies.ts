import type { Variation } from '../../../solver/display/sweep.ts';
import { Table } from './table.ts';

export type StudyState = 'running' | 'stopped' | 'finished';

export interface StudyPlan {
  /** Each also as it was typed. */
  variations: (Variation & { typed: string })[];
  /** For each point, what it may be started from, as `startKind` names it. Empty in a cold study. */
  kinds: (string | null)[];
}

export interface Study extends StudyPlan {
  id: number;
  caseId: number;
  /** The case file as it was when the study began. */
  text: string;
  state: StudyState;
  /** By point, for those that have been queued. Null where the run has since been erased. */
  runIds: Record<number, number | null>;
}

type StudyRow = Pick<Study, 'id' | 'caseId' | 'text' | 'state'> & { plan: string; runIds: string };

const KEPT = `SELECT studies.id, case_id AS caseId, studies.text, plan, state,
    (SELECT json_group_object(CAST(position AS TEXT), run_id) FROM study_runs WHERE study_id = studies.id) AS runIds
  FROM studies JOIN cases ON cases.id = case_id
  WHERE studies.deleted_at IS NULL AND cases.deleted_at IS NULL`;

export class StudyTable extends Table {
  /** Newest first. */
  list(): Study[] {
    return this.query(`${KEPT} ORDER BY studies.id DESC`);
  }

  find(id: number): Study | undefined {
    return this.query(`${KEPT} AND studies.id = ?`, id)[0];
  }

  add(caseId: number, text: string, plan: StudyPlan): number {
    return this.change(
      `INSERT INTO studies (case_id, text, plan, state, created_at) VALUES (?, ?, ?, 'stopped', ?)`,
      caseId,
      text,
      JSON.stringify(plan),
      new Date().toISOString(),
    );
  }

  record(id: number, state: StudyState): void {
    this.change('UPDATE studies SET state = ? WHERE id = ?', state, id);
  }

  link(id: number, point: number, runId: number): void {
    this.change(
      'REPLACE INTO study_runs (study_id, position, run_id) VALUES (?, ?, ?)',
      id,
      point,
      runId,
    );
  }

  unlink(id: number, point: number): void {
    this.change('DELETE FROM study_runs WHERE study_id = ? AND position = ?', id, point);
  }

  remove(id: number): void {
    this.change('UPDATE studies SET deleted_at = ? WHERE id = ?', new Date().toISOString(), id);
  }

  restore(id: number): void {
    this.change('UPDATE studies SET deleted_at = NULL WHERE id = ?', id);
  }

  /** Makes deletions final. */
  eraseDeleted(): void {
    this.change('DELETE FROM studies WHERE deleted_at IS NOT NULL');
  }

  private query(sql: string, ...values: unknown[]): Study[] {
    return this.select<StudyRow>(sql, ...values).map(({ plan, runIds, ...row }) => ({
      ...row,
      ...(JSON.parse(plan) as StudyPlan),
      runIds: JSON.parse(runIds) as Study['runIds'],
    }));
  }
}
