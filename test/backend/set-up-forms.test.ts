import { expect, test } from 'vitest';
import { parse } from 'yaml';
import * as z from 'zod';
import { addableShapes, withNewBody } from '../../renderer/bodies/shapes.ts';
import { withBodiesTurned } from '../../renderer/bodies/turning.ts';
import { keyOf } from '../../renderer/set-up/case-document.ts';
import { fieldsWithin, groupsWithin, typeInto } from '../../renderer/set-up/forms/field.ts';
import { sideEffects, withModel } from '../../renderer/set-up/gas-model.ts';
import { formOf, nodeOfKey, nodesOf } from '../../renderer/set-up/nodes.ts';
import { numericFields } from '../../renderer/set-up/numeric-fields.ts';
import { sheetOf } from '../../renderer/set-up/sheet.ts';
import { caseSchema } from '../../solver/case/schema.ts';
import { buildGeometry } from '../../solver/geometry/bodies.ts';
import { motionOf } from '../../solver/geometry/placement.ts';
import { parseCase } from '../../solver/index.ts';
import { streamFacts } from '../../solver/run/stream-facts.ts';

const FLOW = 'flow: { mach: 0.2, reynolds: 50 }\n';
const CIRCLE = `bodies:\n  - circle: { radius: 1 }\n${FLOW}`;
const SPHERE = CIRCLE.replace('circle', 'sphere');

const groupsOf = (text) => nodesOf(sheetOf(text)).flatMap((node) => formOf(sheetOf(text), node));
const inputsOf = (text) => fieldsWithin(groupsOf(text)).flatMap((field) => field.parts ?? field);
const typed = (text, values) =>
  Object.entries(values).reduce(
    (now, [label, value]) =>
      typeInto(
        now,
        inputsOf(now).findLast((field) => field.label === label),
        value,
      ),
    text,
  );

const NESTING = /\.(revolve|extrude|union|intersect|subtract)(?=\.(?!from|to))/g;

/** Without list indices and the names of sides. However deep a shape lies, it counts as an inner one. */
function general(path) {
  const key = path.filter((part) => typeof part === 'string').join('.');
  return key
    .replace(/^(domain\.boundaries)\.\w+/, '$1.*')
    .replace(NESTING, '.inner')
    .replace(/(\.inner)+/, '.inner');
}

/** Each key of the schema that holds a value, and each word that it takes, as `key=word`. */
function* offersOf(schema, definitions, path = []) {
  if (schema.$ref) {
    if (path.length <= 3)
      yield* offersOf(definitions[schema.$ref.split('/').pop()], definitions, path);
  } else if (schema.anyOf ?? schema.allOf)
    for (const each of schema.anyOf ?? schema.allOf) yield* offersOf(each, definitions, path);
  else if (schema.items) yield* offersOf(schema.items, definitions, path);
  else if (schema.properties)
    for (const [name, each] of Object.entries(schema.properties))
      yield* offersOf(each, definitions, [...path, name]);
  else {
    const words = schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
    // A condition is written as its type alone.
    const key = general(path).replace(/(wall|\*)\.type$/, '$1');
    yield* words.length > 0 ? words.map((word) => `${key}=${word}`) : [key];
  }
}

test('every key of the schema, and every word, is reached through the forms alone', () => {
  const reached = new Set();
  const queue = [CIRCLE, SPHERE];
  const tried = new Set();
  for (const text of queue) {
    const steps = [...groupsWithin(groupsOf(text))].flatMap(({ additions = [] }) =>
      additions.map(({ label, apply }) => [label, () => apply(text)]),
    );
    for (const field of inputsOf(text)) {
      const key = general(field.path);
      if (!field.isDerived) reached.add(key);
      for (const word of Object.keys(field.choices ?? {})) {
        reached.add(`${key}=${word}`);
        const place =
          field.label === 'Kind' ? `${field.path.length > 2} ${sheetOf(text).dimension}` : key;
        steps.push([`${place}=${word}`, () => typeInto(text, field, word)]);
      }
      if (field.label === 'Reynolds number') steps.push([key, () => typeInto(text, field, '')]);
    }
    for (const [name, take] of steps) if (!tried.has(name) && tried.add(name)) queue.push(take());
  }
  const schema = z.toJSONSchema(caseSchema, { io: 'input' });
  const offers = [...new Set(offersOf(schema, schema.$defs))];
  expect(offers).toEqual(
    expect.arrayContaining(['bodies.inner.box.min', 'mesh.refine.size', 'method.flux=roe']),
  );
  expect(offers.filter((offer) => !reached.has(offer))).toEqual([]);
  expect(Object.keys(caseSchema.shape).filter((key) => !nodeOfKey(key))).toEqual([]);
});

test('the forms write what the solver reads, and keep comments', () => {
  const text = typed(`bodies:\n  - naca: 2412 # the wing\n${FLOW}solve:\n`, {
    'NACA digits': '0012',
    Scale: '2',
    'Translate y': '-2',
    Wall: 'isothermal',
    'Wall temperature': '1.5',
    'Front, xmin': 'inflow',
    'Floor, ymin': 'adiabatic',
    'ymin moves': 'given',
    'ymin x': 'max(x, 0)',
    'Most steps': '7',
  });
  expect(text).toContain('# the wing');
  expect(text).toContain('translate: [0, -2]');
  expect(parseCase(text)).toMatchObject({
    bodies: [{ naca: '0012', scale: 2, wall: { type: 'isothermal', temperature: 1.5 } }],
    domain: { boundaries: { xmin: { type: 'inflow' }, ymin: { velocity: ['max(x, 0)', 0] } } },
    solve: { maxSteps: 7 },
  });
  expect(typed(text, { 'Translate y': '' })).not.toContain('translate');
  const polygon = typed(CIRCLE, { Kind: 'polygon', Points: '0, 0\n2 0\n\n1;3' });
  expect(parse(polygon).bodies).toEqual([{ polygon: parse('[[0, 0], [2, 0], [1, 3]]') }]);
});

test('a stream is given by its Knudsen number, and a wall slips', () => {
  const text = typed(CIRCLE, {
    'Given by': 'rarefied',
    'Knudsen number': '0.05',
    Wall: 'langmuir',
    Temperature: '200',
    'Wall temperature': '300',
    Molecule: 'monatomic',
  });
  expect(parse(text)).toMatchObject({
    bodies: [{ wall: { type: 'langmuir', temperature: 300 } }],
    gas: { molecule: 'monatomic' },
  });
  expect(parse(text).flow).toEqual({ mach: 0.2, knudsen: 0.05, temperature: 200 });
  expect(numericFields(text).map(({ key }) => key)).toContain('flow.knudsen');
  expect(parse(typed(text, { 'Given by': 'ratios' })).flow.knudsen).toBeUndefined();
});

test('a flow becomes a scalar case and back, and each is offered its own keys alone', () => {
  const flow = typed(CIRCLE, {
    Wall: 'isothermal',
    'Front, xmin': 'inflow',
    'Inviscid flux': 'roe',
  });
  const text = typed(flow, {
    Equations: 'advection-diffusion',
    'Velocity x': '1 - y^2',
    'Diffusivity κ': '0.1',
    'xmin value': 'max(y, 0)',
    ymax: 'neumann',
    'ymax gradient': '2 * ny',
  });
  expect(parseCase(text)).toMatchObject({
    bodies: [{ wall: { type: 'dirichlet', value: 1 } }],
    scalar: { velocity: ['1 - y^2', 0], diffusivity: 0.1 },
    domain: { boundaries: { xmin: { value: 'max(y, 0)' }, ymax: { value: '2 * ny' } } },
  });
  expect(
    inputsOf(text)
      .map(({ label }) => label)
      .join(),
  ).not.toMatch(/Mach|Inviscid|Reference/);
  expect(parseCase(typed(text, { Equations: 'euler' })).scalar).toBeUndefined();
});

test('a turbulent case drops what its model refuses, and is offered none of it', () => {
  const laminar = `${CIRCLE}mesh: { adapt: {} }\nmethod: { order: 1, viscous: sipg } # mine\n`;
  expect(sideEffects(sheetOf(laminar), 'rans-sa')).toBe(
    'It also removes method.viscous and mesh.adapt.',
  );
  const text = typed(laminar, { Equations: 'rans-sa', Enrichment: 'wall-law', 'Force x': '2 * y' });
  expect(text).toContain('# mine');
  expect(parseCase(text)).toMatchObject({
    equations: 'rans-sa',
    bodyForce: ['2 * y', 0],
    method: { order: 1, enrichment: 'wall-law' },
  });
  const offered = inputsOf(text).flatMap(({ label, choices }) => [
    label,
    ...Object.keys(choices ?? {}),
  ]);
  const refused = ['Drag within', 'Adapt the mesh', 'langmuir', 'rk4', 'limiter', 'step', 'sipg'];
  expect(refused.filter((word) => offered.includes(word))).toEqual([]);
  for (const Equations of ['', 'euler', 'advection-diffusion'])
    expect(parseCase(typed(text, { Equations })).method.enrichment).toBe('auto');
  expect(parseCase(typed(text, { 'Given by': 'rarefied' })).equations).toBe('navier-stokes');
  const back = typed(text, { Equations: 'advection-diffusion' });
  const again = typed(back, { Equations: 'rans-sa', 'Wall function': 'true' });
  expect(parseCase(again)).toMatchObject({
    flow: { reynolds: 1e6 },
    method: { wallFunction: true },
  });
});

test('a rarefied case that turns turbulent keeps its viscosity and its wall’s temperature', () => {
  const text = typed(CIRCLE, { 'Given by': 'rarefied', Wall: 'langmuir', 'Wall temperature': '2' });
  const derived = streamFacts(parseCase(text), 2);
  expect(parseCase(withModel(sheetOf(text, { derived }), text, 'rans-sa'))).toMatchObject({
    bodies: [{ wall: { type: 'isothermal', temperature: 2 } }],
    flow: { reynolds: expect.closeTo(derived.reynolds, 1) },
  });
});

test('a goal that is emptied leaves no trace', () => {
  const text = typed(CIRCLE, { 'Drag within': '0.001' });
  expect(parseCase(text).solve.accuracy).toEqual({ cd: 0.001 });
  expect(parseCase(typed(text, { 'Drag within': '' })).solve.accuracy).toBeUndefined();
});

test('a wall stays in kelvin when the stream leaves SI', () => {
  const wall = '    wall: { type: isothermal, temperature: 330 }\nflow: { speed: 30 }\n';
  const text = CIRCLE.replace(FLOW, wall);
  const sheet = sheetOf(text, { derived: streamFacts(parseCase(text), 2) });
  const fields = fieldsWithin(formOf(sheet, { subject: 'flow', body: 0 }));
  expect(parseCase(typeInto(text, fields[0], 'rarefied')).flow.temperature).toBe(288.15);
});

test.for([CIRCLE, SPHERE])('a new body of each kind has a solid', (text) => {
  for (const shape of addableShapes(sheetOf(text))) {
    const [, added] = parseCase(withNewBody(sheetOf(text), shape)).bodies;
    expect(buildGeometry([added]).surfaces, shape).toHaveLength(1);
  }
});

test('a quarter turn is about the axes of the case, however the body is turned already', () => {
  const start = SPHERE.replace('}\n', '}\n    rotate: [10, 20, 30]\n    translate: [1, 2, 3]\n');
  const placeIn = (text) => motionOf(parseCase(text).bodies[0], 3).forward([0.3, 0.5, 0.7]);
  const turn = (text, angles) => withBodiesTurned(sheetOf(text), [0], angles);
  const [x, y, z] = placeIn(start);
  expect(placeIn(turn(start, [0, 90, 0]))).toEqual([z, y, -x].map((at) => expect.closeTo(at, 6)));
  const pitched = [1, 2, 3, 4].map((count) => Array(count).fill([0, 90, 0]).reduce(turn, SPHERE));
  expect(pitched.map((text) => parse(text).bodies[0].rotate?.[1])).toEqual([
    90,
    180,
    -90,
    undefined,
  ]);
});

test('each number that a sweep is offered can be set', () => {
  const text = SPHERE.replace('}\n', '}\n    translate: [1, 2, 3]\n');
  const fields = numericFields(text);
  expect(fields).toContainEqual({ key: 'flow.alpha', label: 'Incidence', unit: '°' });
  expect(fields.map(({ key }) => key)).toContain(keyOf(['bodies', 0, 'translate', 2]));
  expect(new Set(fields.map(({ label }) => label)).size).toBe(fields.length);
  for (const { key } of fields) {
    const value = /tolerance|accuracy/i.test(key) ? 0.5 : 2;
    expect(() => parseCase(text, { overrides: [`${key}=${value}`] }), key).not.toThrow();
  }
});
