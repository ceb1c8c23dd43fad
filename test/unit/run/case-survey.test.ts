import { expect, test } from 'vitest';
import { parseCase } from '../../../solver/case/parse.ts';
import { surveyCase } from '../../../solver/run/case-survey.ts';
import { streamFacts } from '../../../solver/run/stream-facts.ts';
import { problemOf } from '../../support/solve.ts';

const circle = { bodies: [{ circle: { radius: 0.05 } }], mesh: { resolution: 'coarse' } };
const surveyOf = (written, withCells = false) =>
  surveyCase(parseCase(JSON.stringify(written)), withCells);
const keysOf = (issues) => issues.map(({ key }) => key);

test('a stream in SI gets its numbers', () => {
  const input = parseCase(JSON.stringify({ ...circle, flow: { speed: 34.03 } }));
  expect(streamFacts(input).reynolds).toBeUndefined();
  const stream = streamFacts(input, 0.1);
  // At sea level: 340.3 m/s of sound, 1.225 kg/m³, 1.4607e-5 m²/s, and a free path near 64 nm.
  expect(stream.mach).toBeCloseTo(0.1, 4);
  expect(stream.reynolds / (3.403 / 1.4607e-5)).toBeCloseTo(1, 3);
  expect(stream.si.dynamicPressure).toBeCloseTo(709.3, 1);
  expect(stream.knudsen * 0.1e9).toBeCloseTo(63.7, 0);
  expect(stream.similarSpeed).toBeCloseTo(34.03, 6);
});

test('its defaults are those of a run', () => {
  const written = { ...circle, flow: { mach: 0.1, reynolds: 20 }, method: { order: 1 } };
  const { bodies, ...ofRun } = problemOf(written).case;
  const { settings, doubts, refusals } = surveyOf(written, true);
  expect(settings).toEqual({ ...ofRun, bodies: [{ name: 'body 1', wall: bodies[0].wall }] });
  expect([doubts, refusals]).toEqual([[], []]);
});

test('a duct has no boundaries but its ends', () => {
  const bodies = [{ box: { min: [0, 0], max: [4, 1] }, fluid: 'inside' }];
  expect(surveyOf({ bodies, flow: { mach: 0.1 } }).boundaries).toEqual(['xmin', 'xmax']);
});

test('doubts and refusals name their keys', () => {
  const doubted = (flow, more?) => keysOf(surveyOf({ ...circle, flow, ...more }).doubts);
  expect(doubted({ mach: 0.8 })).toEqual([]);
  expect(doubted({ mach: 0.8 }, { method: { shocks: 'none' } })).toEqual(['method.shocks']);
  expect(doubted({ mach: 0.1, reynolds: 100 })).toEqual(['flow.reynolds']);
  expect(doubted({ mach: 0.1, reynolds: 100 }, { solve: { mode: 'unsteady' } })).toEqual([]);
  expect(doubted({ mach: 0.2, reynolds: 500, alpha: 4 }, { bodies: [{ naca: 2412 }] })).toEqual([]);
  const domain = { min: [-2, -0.5], max: [2, 0.5], boundaries: { ymin: 'slip' } };
  expect(doubted({ mach: 0.1, alpha: 2 }, { domain })).toEqual(['flow.alpha', 'domain']);
  const minute = { ...circle, flow: { mach: 0.1 }, mesh: { wallSize: 1e-9 } };
  expect(keysOf(surveyOf(minute, true).refusals)).toEqual(['mesh']);
  const tube = { initial: { density: '1 - x' }, domain: { min: [0], max: [2] } };
  const { refusals, formulas } = surveyOf(tube);
  expect(keysOf(refusals)).toEqual(['initial.density']);
  expect(formulas['initial.density']).toMatchObject({
    min: expect.closeTo(-1, 1),
    max: expect.closeTo(1, 1),
  });
});

test('a Reynolds number that does not suit the model names the one that it suits', () => {
  const advised = (reynolds, more?) =>
    surveyOf({ ...circle, flow: { mach: 0.1, reynolds }, ...more }).doubts.map(
      ({ equations }) => equations,
    );
  const [unsteady, turbulent] = [{ solve: { mode: 'unsteady' } }, { equations: 'rans-sa' }];
  expect(advised(5e3, unsteady)).toEqual([]);
  expect(advised(1e6)).toEqual(['rans-sa']);
  expect(advised(1e6, turbulent)).toEqual([]);
  expect(advised(1e6, { ...turbulent, dimension: 'axisymmetric' })).toEqual([]);
  expect(advised(100, turbulent)).toEqual(['navier-stokes']);
  expect(advised(100, { ...turbulent, reference: { length: 1e-5 } })).toEqual([]);
  const box = (ymin) => ({
    bodies: [],
    domain: { min: [0, 0], max: [1, 1], boundaries: { ymin } },
  });
  expect(advised(1e6, box('adiabatic'))).toEqual(['rans-sa']);
  expect(advised(1e6, box('slip'))).toEqual([]);
  expect(advised(200, { ...box('adiabatic'), ...turbulent, bodyForce: [1, 0] })).toEqual([]);
});
