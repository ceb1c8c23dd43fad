import Database from 'better-sqlite3';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { DATABASE } from '../project/contents.ts';
import { migrate } from '../project/migrations.ts';
import { ProjectError } from '../project/project-error.ts';
import { PropertyTable } from '../project/properties.ts';
import type { Settled, Settling } from './settle.ts';

async function settle({ folder, name, isForeign }: Settling): Promise<Settled> {
  // Only when needed, since they load the whole reader of cases.
  const checks = isForeign ? await import('./foreign-project.ts') : undefined;
  const database = new Database(join(folder, DATABASE));
  try {
    checks?.checkDatabase(database);
    migrate(database);
    checks?.checkRecords(database);
    checks?.checkRunFolders(folder);
    database.exec(`PRAGMA foreign_keys = ON;
      PRAGMA secure_delete = ON;
      DELETE FROM cases WHERE deleted_at IS NOT NULL;
      DELETE FROM studies WHERE deleted_at IS NOT NULL;
      DELETE FROM runs WHERE deleted_at IS NOT NULL;
      UPDATE runs SET state = 'cancelled' WHERE state = 'queued';
      UPDATE studies SET state = 'stopped' WHERE state = 'running'`);
    const properties = new PropertyTable(database);
    const kept = properties.get('name')?.trim() || name;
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
