import Database from 'better-sqlite3';

/** A copy starts nothing by itself: its queued runs and its studies are the original's to do. */
export function cancelPendingWork(file: string): void {
  const database = new Database(file);
  try {
    database.exec(`UPDATE runs SET state = 'cancelled' WHERE state = 'queued';
                   UPDATE studies SET state = 'stopped' WHERE state = 'running'`);
  } finally {
    database.close();
  }
}
