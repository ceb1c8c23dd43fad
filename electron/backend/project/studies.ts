import { Table } from './table.ts';

export class StudyTable extends Table {}
