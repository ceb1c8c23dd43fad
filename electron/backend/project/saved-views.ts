import { Table } from './table.ts';

export class SavedViewTable extends Table {}
