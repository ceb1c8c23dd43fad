import Database from 'better-sqlite3';
import { randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { Table } from '../project/table.ts';
import type { Digest } from './digest.ts';

export interface Recent extends Digest {
  /** Stands for the project in addresses. It is never used for another. */
  key: string;
  folder: string;
  openedAt: string;
  deletedAt?: string;
}

interface RecentRow {
  key: string;
  folder: string;
  digest: string;
  opened_at: string;
  deleted_at: string | null;
}

const SCHEMA = `CREATE TABLE IF NOT EXISTS recent (
  key TEXT PRIMARY KEY,
  folder TEXT NOT NULL UNIQUE,
  digest TEXT NOT NULL,
  opened_at TEXT NOT NULL,
  deleted_at TEXT
) STRICT`;

function openList(file: string): Database.Database {
  let database: Database.Database | undefined;
  try {
    mkdirSync(dirname(file), { recursive: true });
    database = new Database(file);
    database.pragma('synchronous = NORMAL');
    return database.exec(SCHEMA);
  } catch (error) {
    database?.close();
    console.error(`Recent projects cannot be kept in ${file}: ${(error as Error).message}`);
    return new Database(':memory:').exec(SCHEMA);
  }
}

/** The projects that this user has opened. A database, since several Cutwaters may share it. */
export class RecentTable extends Table {
  constructor(file: string) {
    super(openList(file));
  }

  list(): Recent[] {
    return this.query('SELECT * FROM recent ORDER BY opened_at DESC');
  }

  find(key: string): Recent | undefined {
    return this.query('SELECT * FROM recent WHERE key = ?', key)[0];
  }

  keyOf(folder: string): string | undefined {
    return this.query('SELECT * FROM recent WHERE folder = ?', folder)[0]?.key;
  }

  add(folder: string, digest: Digest): string {
    const key = randomBytes(6).toString('hex');
    const sql = 'REPLACE INTO recent (key, folder, digest, opened_at) VALUES (?, ?, ?, ?)';
    this.change(sql, key, folder, JSON.stringify(digest), new Date().toISOString());
    return key;
  }

  describe(key: string, digest: Digest): void {
    const sql = 'UPDATE recent SET digest = $digest WHERE key = $key AND digest <> $digest';
    this.change(sql, { key, digest: JSON.stringify(digest) });
  }

  markOpened(key: string): void {
    this.change('UPDATE recent SET opened_at = ? WHERE key = ?', new Date().toISOString(), key);
  }

  markDeleted(key: string, when: string | undefined): void {
    this.change('UPDATE recent SET deleted_at = ? WHERE key = ?', when ?? null, key);
  }

  forget(key: string): void {
    this.change('DELETE FROM recent WHERE key = ?', key);
  }

  close(): void {
    this.database.close();
  }

  private query(sql: string, ...values: unknown[]): Recent[] {
    return this.select<RecentRow>(sql, ...values).map((row) => ({
      ...(JSON.parse(row.digest) as Digest),
      key: row.key,
      folder: row.folder,
      openedAt: row.opened_at,
      deletedAt: row.deleted_at ?? undefined,
    }));
  }
}
