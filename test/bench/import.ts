import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { damaged, sphere, stlOf, textStlOf } from '../support/surfaces.ts';
import { announce, record } from './table.ts';
import { median, rounded } from './timing.ts';

export function importing() {
  announce('Inspecting an STL sphere of a million facets:');
  const folder = mkdtempSync(join(tmpdir(), 'cutwater-import-'));
  const [surface, path] = [sphere(1e6), join(folder, 'sphere.stl')];
  const files = {
    binary: () => stlOf(surface),
    text: () => textStlOf(surface),
    '1 % missing, 10 % flipped': () => stlOf(damaged(surface, 0.01, 0.1)),
  };
  const rows = Object.entries(files).map(([name, content]) => {
    writeFileSync(path, content());
    const script = join(import.meta.dirname, 'import-run.ts');
    const { facets, wall, megabytes } = median([process.execPath, script, path]);
    return [name, { facets, seconds: rounded(wall, 1), MB: rounded(megabytes, 0) }];
  });
  rmSync(folder, { recursive: true });
  record(Object.fromEntries(rows));
}
