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

  `ALTER TABLE cases ADD COLUMN notes TEXT NOT NULL DEFAULT '';
   ALTER TABLE cases ADD COLUMN deleted_at TEXT;
   ALTER TABLE runs ADD COLUMN deleted_at TEXT;

   CREATE TABLE properties (
     name TEXT PRIMARY KEY,
     value TEXT NOT NULL
   ) STRICT;

   CREATE TABLE saved_views (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     case_id INTEGER NOT NULL REFERENCES cases ON DELETE CASCADE,
     name TEXT NOT NULL,
     state TEXT NOT NULL
   ) STRICT;

   CREATE TABLE studies (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     case_id INTEGER NOT NULL REFERENCES cases ON DELETE CASCADE,
     text TEXT NOT NULL,
     plan TEXT NOT NULL,
     state TEXT NOT NULL,
     created_at TEXT NOT NULL,
     deleted_at TEXT
   ) STRICT;

   CREATE TABLE study_runs (
     study_id INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
     position INTEGER NOT NULL,
     run_id INTEGER REFERENCES runs ON DELETE SET NULL,
     PRIMARY KEY (study_id, position)
   ) STRICT, WITHOUT ROWID;
   CREATE INDEX study_runs_by_run ON study_runs (run_id);`,

  `CREATE TABLE fingerprints (
     fingerprint TEXT PRIMARY KEY,
     run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE
   ) STRICT, WITHOUT ROWID;`,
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
