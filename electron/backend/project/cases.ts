import { Table } from './table.ts';

export interface StoredCase {
  id: number;
  /** The name it had when it was last valid. */
  name: string;
  /** The case file as typed, valid or not. */
  text: string;
}

export class CaseTable extends Table {
  list(): StoredCase[] {
    return this.select('SELECT id, name, text FROM cases ORDER BY id');
  }

  find(id: number): StoredCase | undefined {
    return this.select<StoredCase>('SELECT id, name, text FROM cases WHERE id = ?', id)[0];
  }

  add(name: string, text: string): StoredCase {
    const id = this.change('INSERT INTO cases (name, text) VALUES (?, ?)', name, text);
    return { id, name, text };
  }

  update({ id, name, text }: StoredCase): void {
    this.change('UPDATE cases SET name = ?, text = ? WHERE id = ?', name, text, id);
  }

  remove(id: number): void {
    this.change('DELETE FROM cases WHERE id = ?', id);
  }
}
