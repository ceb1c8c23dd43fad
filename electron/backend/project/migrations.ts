import type { Database } from 'better-sqlite3';
import { ProjectError } from './project-error.ts';

/** Entry n takes a database from version n to n + 1. Append only: projects outlive releases. */
export const migrations: readonly string[] = [
  `CREATE TABLE cases (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL,
     text TEXT NOT NULL
   ) STRICT;

   CREATE TABLE runs (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     case_id INTEGER NOT NULL REFERENCES cases ON DELETE CASCADE,
     text TEXT NOT NULL,
     conditions TEXT NOT NULL,
     state TEXT NOT NULL,
     summary TEXT,
     error TEXT,
     created_at TEXT NOT NULL
   ) STRICT;
   CREATE INDEX runs_by_case ON runs (case_id);

   CREATE TABLE history (
     run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     position INTEGER NOT NULL,
     step INTEGER NOT NULL,
     time REAL,
     residual REAL,
     cd REAL,
     cl REAL,
     cm REAL,
     cdPressure REAL,
     cdFriction REAL,
     PRIMARY KEY (run_id, position)
   ) STRICT, WITHOUT ROWID;

   CREATE TABLE views (
     name TEXT PRIMARY KEY,
     state TEXT NOT NULL
   ) STRICT;`,
];

export function migrate(database: Database, steps = migrations): void {
  const version = database.pragma('user_version', { simple: true }) as number;
  if (version > steps.length) {
    throw new ProjectError(`${database.name} was written by a newer version of Cutwater.`);
  }
  for (let next = version; next < steps.length; next++) {
    database.transaction(() => {
      database.exec(steps[next]);
      database.pragma(`user_version = ${next + 1}`);
    })();
  }
}
