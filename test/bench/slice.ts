import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { startBackend } from '../../electron/backend/backend.ts';
import { findHome } from '../../electron/backend/locations.ts';
import { openProject } from '../../electron/backend/project/project.ts';
import { conditionsOf } from '../../solver/display/conditions.ts';
import { parseCase, runCase } from '../../solver/index.ts';
import { announce, record } from './table.ts';
import { rounded } from './timing.ts';

const LIMIT_SECONDS = 1;
const LEAST_ELEMENTS = 100_000;
const ROUNDS = 5;
const WALL = 'the wall, which has no limit';

/** One step is enough: a slice costs the same whatever the flow. */
const CASE = `bodies:
  - sphere: { radius: 0.5 }
flow: { mach: 0.2, reynolds: 100 }
mesh:
  refine: [{ min: [-1, -1, -1], max: [4.6, 1, 1], size: 0.08 }]
method: { order: 2, space: total }
solve: { mode: unsteady, scheme: ssprk53, maxSteps: 1 }
outputs: { snapshots: 0 }
`;

async function makeProject(folder) {
  const project = openProject(folder);
  const input = parseCase(CASE);
  const id = project.runs.add(project.cases.add('Sphere', CASE).id, CASE, conditionsOf(input));
  const summary = await runCase(input, { out: project.runFolder(id) });
  project.runs.record(id, { state: summary.status, summary });
  project.close();
  return summary.mesh.elements;
}

/** The seconds that each slice takes from a backend that has just started. */
async function timeSlices(folder, home) {
  await using ends = new AsyncDisposableStack();
  const backend = await startBackend(folder, findHome(home));
  ends.defer(backend.close);
  // As long as a page takes to load.
  await pause(1000);
  const seconds = async (view) => {
    const url = new URL(backend.url);
    url.pathname += 'pictures/result/1';
    url.searchParams.set('view', JSON.stringify(view));
    const start = performance.now();
    const { byteLength } = await (await fetch(url)).arrayBuffer();
    if (byteLength < 1e5) throw new Error(`The picture has only ${byteLength} bytes.`);
    return (performance.now() - start) / 1000;
  };
  const slice = (plane) => seconds({ part: 'fluid', plane, fields: ['speed'] });
  const times = {
    'the first, with reading the result': await slice(undefined),
    'moved along y': await slice({ axis: 1, position: 0.2 }),
    'across z': await slice({ axis: 2, position: -0.1 }),
    'across x': await slice({ axis: 0, position: 0.1 }),
  };
  const wall = seconds({ part: 'wall' });
  await pause(200);
  return {
    ...times,
    'moved while the wall is drawn': await slice({ axis: 1, position: -0.2 }),
    [WALL]: await wall,
  };
}

export async function slicing() {
  const scratch = mkdtempSync(join(tmpdir(), 'cutwater-bench-'));
  const folder = join(scratch, 'project');
  const elements = await makeProject(folder);
  if (elements < LEAST_ELEMENTS) throw new Error(`The mesh has only ${elements} elements.`);
  announce(`Seconds from asking for a slice of ${elements} elements until it has arrived:`);
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++)
    rounds.push(await timeSlices(folder, join(scratch, 'home')));
  rmSync(scratch, { recursive: true });
  const rows = Object.keys(rounds[0]).map((name) => {
    const times = rounds.map((times) => times[name]).sort((a, b) => a - b);
    return [name, { median: rounded(times[ROUNDS >> 1]), slowest: rounded(times.at(-1)) }];
  });
  record(Object.fromEntries(rows));
  if (rows.some(([name, { median }]) => name !== WALL && median > LIMIT_SECONDS))
    process.exitCode = 1;
}
