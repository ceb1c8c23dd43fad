import Database from 'better-sqlite3';
import { DATABASE } from '../project/file-names.ts';
import { migrate, migrations } from '../project/migrations.ts';
import { ProjectError } from '../project/project-error.ts';

const JSON_COLUMNS = [
  ['runs', 'conditions'],
  ['runs', 'summary'],
  ['studies', 'plan'],
  ['views', 'state'],
  ['saved_views', 'state'],
];

/** Its tables with their columns, and whatever else it has, such as triggers. */
const layoutOf = (database: Database.Database): string =>
  JSON.stringify(
    database
      .prepare(
        `SELECT entry.type, entry.name, part.name, part.type, part.hidden
         FROM sqlite_schema AS entry LEFT JOIN pragma_table_xinfo(entry.name) AS part
         WHERE entry.type <> 'table' OR entry.name NOT GLOB 'sqlite_*' ORDER BY 1, 2, 3`,
      )
      .raw()
      .all(),
  );

export function checkDatabase(database: Database.Database): void {
  database.pragma('trusted_schema = OFF');
  const version = database.pragma('user_version', { simple: true }) as number;
  if (version > migrations.length)
    throw new ProjectError(
      'It was made by a newer version of Cutwater. Update this one to open it.',
    );
  const model = new Database(':memory:');
  migrate(model, migrations.slice(0, Math.max(version, 1)));
  const expected = layoutOf(model);
  model.close();
  if (version < 1 || layoutOf(database) !== expected)
    throw new ProjectError(`Its ${DATABASE} is not the database of a Cutwater project.`);
  if (database.pragma('quick_check(1)', { simple: true }) !== 'ok')
    throw new ProjectError(`Its ${DATABASE} is damaged.`);
}

export function checkRecords(database: Database.Database): void {
  for (const [table, column] of JSON_COLUMNS) {
    if (database.prepare(`SELECT 1 FROM ${table} WHERE NOT json_valid(${column})`).get())
      throw new ProjectError(`Its ${DATABASE} is damaged, in the table ${table}.`);
  }
}
