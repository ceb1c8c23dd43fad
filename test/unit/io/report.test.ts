import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportRun, readSummary } from '../../../solver/index.ts';
import { readFigure } from '../../../solver/report/attachments.ts';
import { runKeeper } from './kept-runs.ts';

const keep = runKeeper();
const tube = { domain: { min: [0], max: [1] }, mesh: { cells: [10] } };
const reportOn = (out) => readFileSync(exportRun(out, { report: true }).files[0].path, 'utf8');

test.for([
  ['Finished', { initial: { density: '1 + x' }, solve: { endTime: 0.01 } }, 'final'],
  [
    'Stopped early',
    { initial: { density: '1 + x' }, solve: { endTime: 9, maxSteps: 2 } },
    'unfinished',
  ],
  [
    'Diverged',
    {
      initial: { pressure: '1 + 0.5 * sin(9 * x)' },
      solve: { endTime: 9, cfl: 40, scheme: 'rk4' },
    },
    'unfinished',
  ],
])('a report opens with "%s" and all warnings', async ([label, written, kind]) => {
  const out = await keep({ ...tube, ...written });
  const page = reportOn(out);
  expect(page).toContain(`<p class="verdict ${kind}"><strong>${label}.</strong>`);
  expect(page.includes(`content: '${label}'`)).toBe(kind === 'unfinished');
  expect(page.match(/<li>/g) ?? []).toHaveLength(readSummary(out).warnings.length);
  expect(page.match(/<polyline points="\d/g)).toHaveLength(4);
  expect(page).not.toMatch(/NaN|undefined|Infinity/);
});

test('a figure must be a whole PNG', async () => {
  const out = await keep({ ...tube, initial: { density: '1 + x' } });
  const [{ path }] = exportRun(out, {
    pictures: ['density'],
    size: { width: 200, height: 200 },
  }).files;
  const png = readFigure(path);
  for (const content of ['', '<svg onload="x"/>'.repeat(9), png.subarray(0, -40)]) {
    writeFileSync(path, content);
    expect(() => readFigure(path)).toThrow(/--figure: .* is no whole PNG/);
  }
  expect(() => readFigure(join(out, 'none.png'))).toThrow(/cannot be read \(ENOENT\)/);
});
