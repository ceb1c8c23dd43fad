import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { decodeText } from '../../../solver/import/text.ts';
import { caseSchema } from '../../../solver/case/schema.ts';
import { InputError, meshCase, parseCase, readCase } from '../../../solver/index.ts';
import { isLongRun } from '../../support/long.ts';

const CYLINDER = 'bodies:\n  - circle: { radius: 0.5 }\nflow: { mach: 0.1, reynolds: 40 }\n';
const RESOURCES = join(import.meta.dirname, '../../../resources');

function firstIssue(text, overrides = []) {
  try {
    meshCase(parseCase(text, { overrides }));
  } catch (error) {
    if (error instanceof InputError) return error.issues[0];
    throw error;
  }
  throw new Error('The case was accepted');
}

test('the equations and walls follow from the viscosity', () => {
  expect(parseCase(CYLINDER)).toMatchObject({
    dimension: 2,
    equations: 'navier-stokes',
    bodies: [{ wall: { type: 'adiabatic' } }],
  });
  const inviscid = parseCase(CYLINDER, { overrides: ['flow.reynolds=null'] });
  expect(inviscid).toMatchObject({ equations: 'euler', bodies: [{ wall: { type: 'slip' } }] });
});

test.each([
  [CYLINDER.replace('mach', 'mahc'), 'flow.mahc', 3, /unknown key; allowed here: mach, reynolds/],
  [CYLINDER.replace('0.5', '-1'), 'bodies[0].circle.radius', 2, /greater than 0, not -1/],
  [CYLINDER.replace('0.1', 'fast'), 'flow.mach', 3, /expected a number, not "fast"/],
  [CYLINDER.replace('0.1', '.nan'), 'flow.mach', 3, /expected a number/],
  [
    CYLINDER.replace('circle', 'cirlce'),
    'bodies[0].cirlce',
    2,
    /allowed here: circle, sphere, box, implicit/,
  ],
  [`${CYLINDER}method:\n  order: 6`, 'method.order', 5, /at most 5/],
  [
    `${CYLINDER}method:\n  flux: ausm`,
    'method.flux',
    5,
    /lax-friedrichs, roe, hllc, hll; not "ausm"/,
  ],
  [`${CYLINDER}version: 2`, 'version', 4, /expected 1/],
  [`${CYLINDER}flow: {}`, '', 4, /unique/],
  [`${CYLINDER}gas:\n\tgamma: 1.3`, '', 5, /Tabs/],
  [`${CYLINDER}initial:\n  density: 1 + q`, 'initial.density', 5, /unknown name "q"/],
  [`${CYLINDER}initial:\n  velocity: [1]`, 'initial.velocity', 5, /2 entries/],
  [
    `${CYLINDER}domain:\n  boundaries:\n    xmin: wall`,
    'domain.boundaries.xmin.type',
    6,
    /slip, adiabatic/,
  ],
  [
    `${CYLINDER}domain:\n  boundaries: { xmin: periodic, xmax: outflow }`,
    'domain.boundaries.xmin',
    5,
    /xmax must be periodic/,
  ],
  [`${CYLINDER}domain: { min: [0, 0], max: [-1, 1] }`, 'domain.max', 4, /greater than min/],
  [`${CYLINDER}domain: { min: [0, 0], max: [0.1, 0.1] }`, 'bodies', 1, /no fluid/],
  [`${CYLINDER}mesh: { wallSize: 1e-7 }`, 'mesh', 4, /more than 400000 cells/],
  [
    `${CYLINDER}domain: { min: [-2, -2], max: [2, 2] }\nmesh: { cells: [100000, 100000] }`,
    'mesh',
    5,
    /more than/,
  ],
  [
    `${CYLINDER}domain: { min: [0, -2], max: [2, 2], boundaries: { xmin: periodic } }`,
    'bodies',
    1,
    /periodic sides/,
  ],
  [
    CYLINDER.replace('}\n', '}\n    wall: { type: isothermal, temperature: 300 }\n'),
    'bodies[0].wall.temperature',
    3,
    /kelvin/,
  ],
  [
    'flow: { mach: 0.1 }\nbodies:\n  - implicit: { formula: x^2 + 1, min: [0, 0], max: [1, 1] }',
    'bodies[0].implicit.formula',
    3,
    /nowhere negative/,
  ],
  [
    'flow: { mach: 0.1 }\nbodies:\n  - subtract: [{ circle: { radius: 1 } }, { circle: { radius: 2 } }]',
    'bodies[0]',
    3,
    /is empty/,
  ],
  [
    'initial: {}\ndomain: { min: [0, 0, 0], max: [1, 1, 1] }\nmesh: { cells: [50, 50, 50] }\nmethod: { order: 5 }',
    'mesh',
    3,
    /can use 4/,
  ],
  ['', '', undefined, /is empty/],
  ['a: &a [*a]', '', undefined, /nested|alias/i],
])('bad input %#: the key, its line and what is allowed', (text, key, line, message) => {
  const issue = firstIssue(text);
  expect([issue.key, issue.line]).toEqual([key, line]);
  expect(issue.message).toMatch(message);
});

test('--set changes any key, and is named when it is at fault', () => {
  const parsed = parseCase(CYLINDER, {
    overrides: ['bodies[0].circle.center=[1, 2]', 'bodies.0.name=x', 'method.order=2'],
  });
  expect(parsed).toMatchObject({
    bodies: [{ name: 'x', circle: { center: [1, 2] } }],
    method: { order: 2 },
  });
  expect(firstIssue(CYLINDER, ['flow.mach=-1']).message).toMatch(/from --set flow.mach=-1/);
  expect(firstIssue(CYLINDER, ['flow.mach']).message).toMatch(/key.path=value/);
  expect(firstIssue(CYLINDER, ['__proto__.x=1']).message).toMatch(/unknown key/);
});

test('a file as editors save it is the same case', () => {
  const text = `name: Zylinder für Öl\n${CYLINDER}`;
  const saved = [
    Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    Buffer.from(text, 'latin1'),
    Buffer.from(text.replaceAll(': ', ':\u00a0').replace('  -', '\u00a0\u00a0-')),
    Buffer.from(`---\n${text.replaceAll('\n', '\r')}mesh:\n  # resolution: fine\n`),
  ];
  for (const bytes of saved) expect(parseCase(decodeText(bytes))).toEqual(parseCase(text));
});

const EXAMPLE_WARNINGS = {
  'bump.yaml': ['reaches outside the domain', 'block 7.8 %'],
  'apollo.yaml': ['molecules of air vibrate'],
  'glider.yaml': ['Took the union', 'molecules of air vibrate'],
  'channel-cylinder.yaml': ['block 24 %'],
  'dart.yaml': ['Took the union'],
  'shock-train.yaml': ['outside the domain', 'block 16 %'],
  'sphere-tetrahedra.yaml': ['block 3.1 %'],
};

const SLOW_EXAMPLES = [
  'apollo.yaml',
  'dart.yaml',
  'glider.yaml',
  'naca-flap.yaml',
  'naca-wing.yaml',
  'naca0012-transonic.yaml',
  'naca0012-turbulent.yaml',
  'nozzle.yaml',
  'ring-quarter.yaml',
  'scalar-diffusion.yaml',
  'shock-train.yaml',
  'sphere-re100.yaml',
  'stub-wing.yaml',
];
const examples = readdirSync(join(RESOURCES, 'examples')).filter(
  (name) => name.endsWith('.yaml') && (isLongRun || !SLOW_EXAMPLES.includes(name)),
);

test.each(examples)('the example %s meshes with no warning but its own', (name) => {
  const path = join(RESOURCES, 'examples', name);
  const quicker = readCase(path).dimension === 3 ? ['mesh.resolution=coarse'] : [];
  const { mesh, warnings } = meshCase(readCase(path, quicker));
  expect(mesh.elements).toBeGreaterThan(0);
  expect(warnings).toEqual(
    (EXAMPLE_WARNINGS[name] ?? []).map((words) => expect.stringContaining(words)),
  );
});

test('the published JSON Schema is that of the parser', async () => {
  const schema = `${JSON.stringify(z.toJSONSchema(caseSchema, { io: 'input' }), null, 2)}\n`;
  await expect(schema).toMatchFileSnapshot(join(RESOURCES, 'case.schema.json'));
});
