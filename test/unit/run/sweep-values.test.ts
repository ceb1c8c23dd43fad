import { expect, test } from 'vitest';
import { parseCase } from '../../../solver/case/parse.ts';
import { combinations } from '../../../solver/display/sweep.ts';
import { parseVariations } from '../../../solver/run/sweep-values.ts';
import { needsColdStart, startKind, warmSource } from '../../../solver/run/warm-start.ts';

test.each([
  ['0:10:2', [0, 2, 4, 6, 8, 10]],
  ['0:10:4', [0, 4, 8]],
  ['1:3', [1, 2, 3]],
  ['4:4:1', [4]],
  ['4:-4:4', [4, 0, -4]],
  ['4 : -4 : -4', [4, 0, -4]],
  ['-0.3:0.3:0.1', [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]],
  ['1e-7:3e-7:1e-7', [1e-7, 2e-7, 3e-7]],
  ['10:160:x2', [10, 20, 40, 80, 160]],
  ['1000:0.1:x10', [1000, 100, 10, 1, 0.1]],
  ['0:4:2, 5,-1.5', [0, 2, 4, 5, -1.5]],
  ['coarse, medium', ['coarse', 'medium']],
  ['[0,1],[2,3],true,null,"a,b"', [[0, 1], [2, 3], true, null, 'a,b']],
])('%s gives its values', (text, values) => {
  expect(parseVariations([`a.b=${text}`])).toEqual([{ key: 'a.b', values }]);
});

test('NACA digits are names, and keys are spelt one way', () => {
  expect(parseVariations(['bodies.0.naca=0012,2412'])).toEqual([
    { key: 'bodies[0].naca', values: ['0012', '2412'] },
  ]);
});

test.each([
  [['flow.alpha'], 'expected key.path=values'],
  [['flow.alpha='], 'expected a range'],
  [['flow.alpha=1,,2'], 'expected a range'],
  [['flow.alpha=0:10:0'], 'step must not be 0'],
  [['flow.alpha=0:10:-2'], 'leads away from 10'],
  [['flow.alpha=0:ten:2'], 'expected FIRST:LAST:STEP'],
  [['flow.alpha=0:10:'], 'expected FIRST:LAST:STEP'],
  [['flow.alpha=0:10:2:1'], 'expected FIRST:LAST:STEP'],
  [['flow.alpha=0:1e999:2'], 'expected FIRST:LAST:STEP'],
  [['flow.alpha=.nan'], 'must be finite'],
  [['flow.reynolds=0:10:x2'], 'greater than 0'],
  [['flow.reynolds=1:10:x1'], 'and not 1'],
  [['flow.alpha=0:1:1e-300'], '500 at most'],
  [['flow.alpha=1:30', 'flow.mach=1:30'], 'gives 900 points'],
  [['flow.alpha=1,2', 'flow.alpha=3'], 'flow.alpha is already varied'],
])('%j is refused', (settings, message) => {
  expect(() => parseVariations(settings)).toThrow(message);
});

test('a point starts from the nearest that is sound, of its kind, and owes nothing to its own start', () => {
  const variations = parseVariations(['flow.reynolds=10,20', 'flow.alpha=0,8,2']);
  expect(combinations(variations).slice(2, 4)).toEqual([
    [10, 2],
    [20, 0],
  ]);
  const kinds = new Array(6).fill('a');
  const sound = { status: 'converged' };
  const source = (index, outcomes, own = kinds, varied = variations) =>
    warmSource(varied, own, index, (i) => outcomes[i]);
  expect(source(0, [])).toBeUndefined();
  expect(source(3, [sound, sound, sound])).toBe(0);
  expect(source(3, [{ status: 'diverged' }, sound, sound])).toBe(2);
  expect(source(3, [sound, sound, sound], ['b', 'a', 'b', 'a'])).toBe(1);
  const wayward = { ...sound, summary: { remembersStart: true } };
  expect(source(1, [wayward])).toBeUndefined();
  expect(
    [sound, wayward, { status: 'not-converged' }, { status: 'stopped' }].map(needsColdStart),
  ).toEqual([false, true, true, false]);
  expect(source(1, [sound], kinds, parseVariations(['solve.cfl=1,2']))).toBeUndefined();
});

test('no case is started warm whose answer depends on its start', () => {
  const text = 'bodies: [{ circle: { radius: 0.5 } }]\nflow: { mach: 0.2, reynolds: 20 }\n';
  const kind = (...overrides) => startKind(parseCase(text, { overrides }));
  expect(kind('flow.alpha=3', 'mesh.resolution=fine')).toBe(kind());
  expect(
    new Set([kind(), kind('dimension=axisymmetric'), kind('flow.reynolds=null'), undefined]).size,
  ).toBe(4);
  const closed =
    'domain={min: [-4, -4], max: [4, 4], boundaries: {xmin: periodic, ymin: slip, ymax: slip}}';
  for (const setting of ['solve.mode=unsteady', 'initial.density=2', closed])
    expect(kind(setting)).toBeUndefined();
});
