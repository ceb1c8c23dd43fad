import Database from 'better-sqlite3';
import { join } from 'node:path';
import { ProjectError } from './project-error.ts';

/**
 * Keeps a second backend out of the folder, and returns the release. The lock is an open SQLite
 * transaction, which the system drops when its process dies, so a crash leaves none behind.
 */
export function lockProject(folder: string): () => void {
  const lock = new Database(join(folder, 'project.lock'), { timeout: 0 });
  try {
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if (error instanceof Database.SqliteError && error.code === 'SQLITE_BUSY') {
      throw new ProjectError(`The project ${folder} is already open in another Cutwater.`);
    }
    throw error;
  }
  return () => lock.close();
}
