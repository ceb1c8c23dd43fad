import { expect, test } from 'vitest';
import {
  alongWalls,
  clearanceOf,
  presetOf,
  withClearance,
  withPreset,
} from '../../renderer/set-up/presets.ts';
import { sheetOf } from '../../renderer/set-up/sheet.ts';
import { parseCase, runCase } from '../../solver/index.ts';
import { motionOf } from '../../solver/geometry/placement.ts';
import { windAxes } from '../../solver/physics/free-stream.ts';
import { surveyCase } from '../../solver/run/case-survey.ts';
import { cylinder, scratchFolder } from './connection.ts';

const surveyed = (text) => sheetOf(text, { survey: surveyCase(parseCase(text), false) });
const applied = (text, preset) =>
  surveyed(withPreset(surveyed(alongWalls(surveyed(text), preset)), preset));

const BRICK = `bodies:
  - box: { min: [10, -1, 5], max: [14, 1, 6] }
flow: { mach: 0.1, reynolds: 50 }
`;

test('presets follow one another, and a half model stays one', () => {
  const half = `${BRICK}domain:\n  boundaries:\n    ymin: symmetry\n`;
  let sheet = surveyed(half);
  for (const preset of ['tunnel', 'ground', 'tunnel', 'free-air']) {
    sheet = applied(sheet.text, preset);
    expect([presetOf(sheet), sheet.survey.doubts]).toEqual([preset, []]);
    expect(sheet.survey.settings.domain.min[1]).toBe(0);
  }
  expect(sheet.text).toBe(half);
  const ground = applied(BRICK, 'ground');
  expect(clearanceOf(ground)).toBe(0.4);
  const { settings, doubts } = surveyed(withClearance(ground, 0)).survey;
  expect(settings.domain.min[2]).toBe(5);
  expect(doubts).toEqual([{ key: 'domain', message: expect.stringContaining('touches') }]);
  expect(applied(cylinder.replace('mach: 0.2', 'mach: 0.1'), 'tunnel').survey.doubts).toEqual([]);
});

test('in a tunnel the bodies take over the angles of the stream', () => {
  const tilted = BRICK.replace('50', '50, alpha: 10, beta: -20');
  const { text, survey } = applied(tilted, 'tunnel');
  const stream = motionOf(parseCase(text).bodies[0], 3).forward(windAxes(parseCase(tilted)).drag);
  expect(stream).toEqual([1, 0, 0].map((part) => expect.closeTo(part, 6)));
  expect(windAxes(parseCase(text)).drag).toEqual([1, 0, 0]);
  expect(survey.settings.reference).toMatchObject({ length: 4, area: 2 });
});

test('a road far below a body leaves its forces those of free air', async () => {
  const ground = applied(cylinder, 'ground');
  const [free, high] = [cylinder, withClearance(ground, 40)].map((text) => parseCase(text));
  const run = (input) => runCase(input, { out: scratchFolder(), threads: 1, backend: 'wasm' });
  const [inAir, overRoad] = [await run(free), await run(high)];
  expect(overRoad.status).toBe('converged');
  expect(overRoad.mesh.wettedArea).toBeCloseTo(Math.PI, 3);
  expect(overRoad.forces.cd / inAir.forces.cd).toBeCloseTo(1, 1);
});
