import type { Database } from 'better-sqlite3';

/** The queries of one table. Every value reaches SQL as a bound parameter. */
export abstract class Table {
  protected readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  protected select<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.database.prepare<unknown[], Row>(sql).all(...values);
  }

  /** Returns the id of the row that an INSERT adds. */
  protected change(sql: string, ...values: unknown[]): number {
    return Number(this.database.prepare(sql).run(...values).lastInsertRowid);
  }
}
