import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { readRunCase, readSummary, writeFlowGrid } from '../io/run-folder.ts';
import { listSnapshots, type Frame, type Moment } from '../io/snapshots.ts';
import { writePvd, writeVtp } from '../io/vtk.ts';
import type { Grid } from '../post/grid.ts';
import { wholeField } from '../post/mirror.ts';
import type { ExportedFile, ExportOptions } from './export.ts';
import { extractsOf } from './extracts.ts';

const SHELF = 'series';

/** The snapshots, and then the solution that the run ended with, unless that is one of them. */
function momentsOf(folder: string): { frame: Frame; time: number }[] {
  const { time: end = 0 } = readSummary(folder);
  const kept = listSnapshots(folder).map(({ step, time }) => ({ frame: step, time }));
  const isLater = end > (kept.at(-1)?.time ?? -Infinity) * (1 + 1e-9);
  return isLater ? [...kept, { frame: 'last', time: end }] : kept;
}

/** Writes a PVD for the volume, the wall and each cut, with a file in `series/` for each moment. */
export function writeSeries(
  folder: string,
  out: string,
  frames: (frame: Frame) => Moment,
  options: ExportOptions,
): ExportedFile[] {
  const [input, moments] = [readRunCase(folder), momentsOf(folder)];
  const members: { name: string; time: number; file: string }[] = [];
  const files: ExportedFile[] = [];
  mkdirSync(join(out, SHELF), { recursive: true });
  moments.forEach(({ frame, time }, index) => {
    const add = (name: string, ending: string, write: (path: string) => Grid): void => {
      const file = `${SHELF}/${name}-${String(index).padStart(4, '0')}.${ending}`;
      const { points, ends } = write(join(out, file));
      members.push({ name, time, file });
      files.push({ path: join(out, file), points: points.length, cells: ends.length });
    };
    const moment = frames(frame);
    const field = options.mirror ? wholeField(moment.field) : moment.field;
    add('volume', 'vtu', (path) => writeFlowGrid(path, field, options.detail));
    for (const { name, grid, dataAt } of extractsOf(field, input, options, moment))
      add(name, 'vtp', (path) => {
        writeVtp(path, grid, dataAt);
        return grid;
      });
    options.onProgress?.(index + 1, moments.length);
  });
  const lists = [...Map.groupBy(members, ({ name }) => name)].map(([name, list]) => {
    const path = join(out, `${name}.pvd`);
    writePvd(path, list);
    return { path };
  });
  return [...lists, ...files];
}
