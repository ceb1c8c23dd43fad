import { Table } from './table.ts';

/**
 * `picture` is a data URL, of the run `pictured`. `deleted` is set while it waits to be erased.
 * `compute` and `resources` are JSON: what its runs take of this machine, and its jobs of a cluster.
 */
type Property = 'name' | 'notes' | 'picture' | 'pictured' | 'deleted' | 'compute' | 'resources';

export class PropertyTable extends Table {
  get(name: Property): string | undefined {
    const sql = 'SELECT value FROM properties WHERE name = ?';
    return this.select<{ value: string }>(sql, name)[0]?.value;
  }

  set(name: Property, value: string | undefined): void {
    if (value === undefined) this.change('DELETE FROM properties WHERE name = ?', name);
    else this.change('REPLACE INTO properties (name, value) VALUES (?, ?)', name, value);
  }
}
