import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { pointCaseText } from '../../electron/backend/studies/point-text.ts';
import { smallCylinder } from '../support/small-cylinder.ts';
import { connect, scratchFolder, type Connection } from './connection.ts';

const patiently = { timeout: 100_000, interval: 50 };

/** The study's state, and that of the run of each point that has been queued. */
async function states({ calls }: Connection): Promise<string[]> {
  const [[study], runs] = [await calls.studies.list.query(), await calls.runs.list.query()];
  const stateOf = (runId) => runs.find(({ id }) => id === runId)?.state ?? 'deleted';
  return [study.state, ...Object.values(study.runIds).map(stateOf)];
}

test('a fault is put down to its field, and starts nothing', async () => {
  const { calls } = await connect();
  const { id: caseId } = await calls.cases.add.mutate({ text: smallCylinder });
  const faultOf = async (key, values) => {
    const parameters = [
      { key: 'flow.alpha', values: '0, 2' },
      { key, values },
    ];
    return (await calls.studies.add.mutate({ caseId, parameters })).fault;
  };
  expect(await faultOf('flow.mach', '0.2, 60')).toEqual({
    parameter: 1,
    field: 'values',
    message: 'At α 0° · Ma 60: flow.mach must be at most 50, not 60',
  });
  expect(await faultOf('flow.mach', '0:1:0')).toMatchObject({ parameter: 1, field: 'values' });
  for (const key of ["a'; --", 'flow.alpha', 'bodies[2].scale'])
    expect(await faultOf(key, '1')).toMatchObject({ parameter: 1, field: 'key' });
  expect((await faultOf('mesh.file', '/etc/passwd')).field).toBe('values');
  expect([await calls.studies.list.query(), await calls.runs.list.query()]).toEqual([[], []]);
});

test("a point's case file keeps its comments, and is right through an alias", () => {
  const radius = [{ key: 'bodies[0].circle.radius', values: [] }];
  expect(pointCaseText(smallCylinder, radius, [2], 7)).toMatch(
    /radius: 2 } # the only body[^]*from: runs\/7/,
  );
  const merged = 'a: &a { circle: { radius: 1, center: [0, 1] } }\nbodies: [{ <<: *a }]\n';
  expect(parse(pointCaseText(merged, radius, [2])).bodies).toEqual([
    { circle: { radius: 2, center: [0, 1] } },
  ]);
});

test('a study outlasts edits, stops, deletions and a restart', async () => {
  const folder = scratchFolder();
  let backend = await connect(folder);
  const text = smallCylinder.replace('[4, 4] }', '[4, 4], boundaries: { ymin: farfield } }');
  const { id: caseId } = await backend.calls.cases.add.mutate({ text });
  const parameters = [{ key: 'bodies[0].circle.radius', values: '0.5, 0.55, 40, 0.6' }];
  const { studyId } = await backend.calls.studies.add.mutate({ caseId, parameters });
  await backend.calls.cases.save.mutate({ caseId, text: 'not a case' });

  await backend.calls.runs.stop.mutate({ runId: 1 });
  await expect.poll(() => states(backend), patiently).toEqual(['stopped', 'cancelled']);
  await backend.calls.studies.start.mutate({ studyId });
  await backend.close();

  backend = await connect(folder);
  await expect.poll(() => states(backend), patiently).toEqual(['running', 'converged', 'running']);
  await backend.calls.runs.remove.mutate({ runId: 2 });
  const ended = ['finished', 'converged', 'deleted', 'failed', 'converged'];
  await expect.poll(() => states(backend), patiently).toEqual(ended);
  const { calls } = backend;
  const runs = await calls.runs.list.query();
  expect(runs.map(({ id, text }) => [id, parse(text).initial?.from])).toEqual([
    [1, undefined],
    [3, 'runs/1'],
    [4, undefined],
    [5, 'runs/1'],
  ]);
  const inputs = await calls.studies.inputs.query({ runId: 5 });
  expect(inputs.values).toMatchObject({
    'bodies[0].circle.radius': '0.6',
    'domain.min': '[-4, -4]',
    'gas.gamma': '1.4',
  });
  expect(inputs.given).not.toContain('gas.gamma');
  expect(inputs.given).toContain('domain.boundaries.ymin.type');

  const runIds = await calls.studies.remove.mutate({ studyId });
  expect([await calls.studies.list.query(), runIds]).toEqual([[], [1, 4, 5]]);
  await calls.studies.restore.mutate({ studyId, runIds });
  expect(await states(backend)).toEqual(ended);
});
