import { copyFileSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { csvText } from '../display/csv.ts';
import type { Summary } from '../io/summary.ts';
import type { ExportedFile } from './export.ts';

const COLUMNS = ['cd', 'cl', 'cm', 'cdPressure', 'cdFriction', 'drag', 'lift', 'moment'] as const;

/** A row for each body, by its number in `surface.csv`, and a last one with no number for their sum. */
function forceTable(forces: NonNullable<Summary['forces']>): string {
  const columns = COLUMNS.filter((name) => name in forces);
  return csvText([
    ['body', 'name', ...columns],
    ...forces.bodies.map((body, i) => [i, body.name, ...columns.map((name) => body[name])]),
    [undefined, 'total', ...columns.map((name) => forces[name])],
  ]);
}

/** Writes those of the run's history, wall loads and forces that it has. */
export function writeTables(folder: string, out: string, { forces }: Summary): ExportedFile[] {
  const names = ['history.csv', 'surface.csv'].filter((name) => existsSync(join(folder, name)));
  for (const name of names) copyFileSync(join(folder, name), join(out, name));
  if (forces) writeFileSync(join(out, 'forces.csv'), forceTable(forces));
  return [...names, ...(forces ? ['forces.csv'] : [])].map((name) => ({ path: join(out, name) }));
}
