import Database from 'better-sqlite3';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { LOCK } from './file-names.ts';
import { ProjectError } from './project-error.ts';

/** Another Cutwater's start page takes the lock for an instant, to see whether it is free. */
const PATIENCE_MS = 50;

/**
 * Keeps a second backend out of the folder, and returns the release. The lock is an open SQLite
 * transaction, which the system drops when its process dies, so a crash leaves none behind.
 */
export function lockProject(folder: string, patience = PATIENCE_MS): () => void {
  const lock = new Database(join(folder, LOCK), { timeout: patience });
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

export function isLocked(folder: string): boolean {
  try {
    if (existsSync(join(folder, LOCK))) lockProject(folder, 0)();
    return false;
  } catch (error) {
    return error instanceof ProjectError;
  }
}
