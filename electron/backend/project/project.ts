import Database from 'better-sqlite3';
import { existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { CaseTable } from './cases.ts';
import { DATABASE } from './file-names.ts';
import { FingerprintTable } from './fingerprints.ts';
import { HistoryTable } from './history.ts';
import { lockProject } from './lock.ts';
import { migrate } from './migrations.ts';
import { ProjectError } from './project-error.ts';
import { PropertyTable } from './properties.ts';
import { RunTable } from './runs.ts';
import { SavedViewTable } from './saved-views.ts';
import { StudyTable } from './studies.ts';
import { ViewTable } from './views.ts';

/** The database holds no paths, so the folder can be moved. */
export interface Project {
  folder: string;
  properties: PropertyTable;
  cases: CaseTable;
  runs: RunTable;
  history: HistoryTable;
  views: ViewTable;
  savedViews: SavedViewTable;
  studies: StudyTable;
  fingerprints: FingerprintTable;
  runFolder(id: number): string;
  /** Keeps all that `change` does to the database, or if it throws, none. */
  transact<Result>(change: () => Result): Result;
  /** Writes the database as it stands to a new file, while work goes on. */
  copyDatabase(path: string): Promise<unknown>;
  close(): void;
}

/** Opens the project in a folder, creating either where it is missing. */
export function openProject(folder: string): Project {
  const file = join(folder, DATABASE);
  if (!existsSync(file) && existsSync(join(folder, 'runs'))) {
    throw new ProjectError(`${folder} is no project, and a new one would overwrite its runs/.`);
  }
  using opened = new DisposableStack();
  try {
    if (statSync(folder, { throwIfNoEntry: false })?.isFile())
      throw new Error('it is a file. An archive is opened with Import, or `cutwater unpack`.');
    mkdirSync(folder, { recursive: true });
    opened.defer(lockProject(folder));
    const database = opened.adopt(new Database(file), (open) => void open.close());
    database.pragma('journal_mode = WAL');
    database.pragma('foreign_keys = ON');
    migrate(database);
    const runs = new RunTable(database);
    runs.interruptRunning();
    const runFolder = (id: number): string => join(folder, 'runs', String(id));
    const cases = new CaseTable(database);
    cases.eraseDeleted((id) => rmSync(runFolder(id), { recursive: true, force: true }));
    const kept = opened.move();
    return {
      folder,
      properties: new PropertyTable(database),
      cases,
      runs,
      history: new HistoryTable(database),
      views: new ViewTable(database),
      savedViews: new SavedViewTable(database),
      studies: new StudyTable(database),
      fingerprints: new FingerprintTable(database),
      runFolder,
      transact: (change) => database.transaction(change)(),
      copyDatabase: (path) => database.backup(path),
      close: () => kept.dispose(),
    };
  } catch (error) {
    if (error instanceof ProjectError) throw error;
    throw new ProjectError(`${folder} cannot be opened as a project: ${(error as Error).message}`);
  }
}
