import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { galleryFolder } from '../../electron/backend/locations.ts';
import { NASTY_NAMES } from '../unit/io/kept-runs.ts';
import { integralsOf, python } from '../unit/io/vtk-reader.ts';
import { connect, scratchFolder } from './connection.ts';

const written = {
  name: `--out ${NASTY_NAMES.join(' ')}`,
  bodies: NASTY_NAMES.map((name, i) => ({ name, circle: { radius: 0.2, center: [i - 1, 0] } })),
  flow: { mach: 0.3 },
  domain: { min: [-2, -1], max: [2, 1] },
  mesh: { cells: [16, 8] },
  method: { order: 1 },
  solve: { endTime: 0.05, scheme: 'rk4' },
  outputs: { snapshots: 2 },
};

test('the window gets each file of a run, with names as text, and nothing is left behind', async () => {
  const [backend, scratch] = [await connect(), scratchFolder()];
  const { cases, runs } = backend.calls;
  const stored = await cases.add.mutate({
    text: JSON.stringify(written),
    notes: '<script>\nsecond line',
  });
  const id = await runs.start.mutate({ caseId: stored.id });
  const summary = await vi.waitUntil(async () => (await runs.list.query())[0].summary, {
    timeout: 100_000,
  });
  const temporary = join(scratch, 'temporary');
  mkdirSync(temporary);
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, temporary);
  onTestFinished(() => void vi.unstubAllEnvs());

  const ask = async (wish, body = '') => {
    const query = new URLSearchParams({ wish: JSON.stringify(wish) });
    const answer = await (await backend.post(`exports/${id}?${query}`, body)).text();
    return answer
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  };
  const fetched = async (wish, body?) => {
    const { path } = (await ask(wish, body)).at(-1);
    const bytes = Buffer.from(await (await backend.get(path)).arrayBuffer());
    expect((await backend.get(path)).status).toBe(404);
    return bytes;
  };
  const saved = async (name, wish) => {
    writeFileSync(join(scratch, name), await fetched(wish));
    return join(scratch, name);
  };

  const plane = { axis: 1, position: 0 };
  const grids = Promise.all([
    saved('volume.vtu', { item: 'volume' }),
    saved('wall.vtp', { item: 'wall', time: 0.03 }),
    saved('slice.vtp', { item: 'slice', plane }),
    saved('series.zip', { item: 'series', plane }),
  ]);

  const view = readFileSync(join(galleryFolder, 'cylinder-re40.png'));
  const page = String(await fetched({ item: 'report' }, view));
  expect(page).not.toMatch(/<b>|<script|a'; --|(src|href)="(?!data:image\/png)|url\(|@import/);
  expect(page).toContain('<h1>--out &#60;b&#62;x&#60;/b&#62; a&#39;; -- =1+1</h1>');
  expect(page).toContain('<p class="notes">&#60;script&#62;\nsecond line</p>');
  expect(/<img [^>]*base64,([^"]*)/.exec(page)[1]).toBe(view.toString('base64'));
  expect(page).toContain(`<th scope="row">Total</th><td>${summary.forces.cd.toPrecision(4)}</td>`);
  expect(await ask({ item: 'report' }, '<svg/>')).toEqual([
    { error: expect.stringMatching(/no whole PNG/) },
  ]);

  const rows = String(await fetched({ item: 'forces' }))
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect(rows.map(([, name]) => name)).toEqual(['name', '<b>x</b>', `"a'; --"`, "'=1+1", 'total']);
  expect(Number(rows[4][2])).toBe(summary.forces.cd);

  const paths = await grids;
  await expect.poll(() => readdirSync(temporary)).toEqual([]);
  if (!python) return;
  const [volume, wall, slice, series] = integralsOf(paths);
  const exact = [8 - 0.12 * Math.PI, 1.2 * Math.PI, 4 - 1.2].map((x) => expect.closeTo(x, 1.5));
  expect([volume, wall, slice].map(({ size }) => size)).toEqual(exact);
  const ends = ['volume', 'wall', 'slice-1'].map((name) => series[`${name}.pvd`].at(-1));
  expect(ends.map(({ size }) => size)).toEqual(exact);
  expect(series['volume.pvd'].length).toBeGreaterThan(1);
  expect(ends[0].time).toBeCloseTo(0.05, 9);
  expect(ends[0].velocity[0]).toBeCloseTo(volume.velocity[0], 4);
});
