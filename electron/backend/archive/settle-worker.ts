import Database from 'better-sqlite3';
import { globSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { DATABASE } from '../project/file-names.ts';
import { migrate } from '../project/migrations.ts';
import { ProjectError } from '../project/project-error.ts';
import { PropertyTable } from '../project/properties.ts';
import { LONGEST_NAME } from '../project/user-text.ts';
import { checkDatabase, checkRecords } from './foreign-database.ts';
import type { Settled, Settling } from './settle.ts';

async function checkRuns(folder: string): Promise<void> {
  for (const path of globSync('runs/*/case.yaml', { cwd: folder }))
    // Only when needed, since it loads the whole reader of cases.
    (await import('./foreign-run.ts')).checkRunCase(folder, path);
}

async function settle({ folder, name, isForeign }: Settling): Promise<Settled> {
  const database = new Database(join(folder, DATABASE));
  try {
    if (isForeign) {
      checkDatabase(database);
      migrate(database);
      checkRecords(database);
      await checkRuns(folder);
    }
    database.exec(`PRAGMA foreign_keys = ON;
      PRAGMA secure_delete = ON;
      DELETE FROM cases WHERE deleted_at IS NOT NULL;
      DELETE FROM studies WHERE deleted_at IS NOT NULL;
      DELETE FROM runs WHERE deleted_at IS NOT NULL;
      UPDATE runs SET state = 'cancelled' WHERE state = 'queued';
      UPDATE studies SET state = 'stopped' WHERE state = 'running'`);
    const properties = new PropertyTable(database);
    // They suit another machine, and a job's set-up lines are shell code.
    if (isForeign)
      for (const key of ['compute', 'resources'] as const) properties.set(key, undefined);
    const kept = (properties.get('name')?.trim() || name).slice(0, LONGEST_NAME);
    properties.set('name', kept);
    return {
      name: kept,
      runIds: database.prepare<[], number>('SELECT id FROM runs').pluck().all(),
    };
  } finally {
    database.close();
  }
}

function reasonOf(error: unknown): string {
  if (error instanceof ProjectError) return error.message;
  if (error instanceof Database.SqliteError) return `Its ${DATABASE} is damaged: ${error.message}.`;
  throw error;
}

parentPort?.postMessage(await settle(workerData as Settling).catch(reasonOf));
