import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportRun, parseCase, probeRun } from '../../../solver/index.ts';
import { fieldOf } from '../../../solver/post/field.ts';
import { probeField } from '../../../solver/post/probe.ts';
import { wasmBackend } from '../../../solver/kernels/backend.ts';
import { initialSolution } from '../../../solver/run/initial.ts';
import { surveyCase } from '../../../solver/run/case-survey.ts';
import { streamFacts } from '../../../solver/run/stream-facts.ts';
import { assemblyErrors, productError, unevenCase } from '../../support/jacobian.ts';
import { bareShare, exactCouette, FLOOR, slipCouette } from '../../support/slip-couette.ts';
import { problemOf } from '../../support/solve.ts';
import { runKeeper } from '../io/kept-runs.ts';

const keep = runKeeper();
const parse = (written) => parseCase(JSON.stringify(written));
const near = (value, share) => expect.toSatisfy((found) => Math.abs(found / value - 1) < share);
const method = { order: 3, shocks: 'none' };

async function solved(written) {
  const out = await keep({ method, ...written });
  const summary = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
  expect(summary.status).toBe('converged');
  return { out, ...summary };
}

function column(path, name) {
  const [heading, ...rows] = readFileSync(path, 'utf8').trim().split('\n');
  return rows.map((row) => Number(row.split(',')[heading.split(',').indexOf(name)]));
}

test('Couette flow over a Langmuir body has the exact slip, jump and heat flux', async () => {
  const given = { mach: 0.8, knudsen: 0.05, temperature: 250 };
  const { out, flow, heat } = await solved(slipCouette({ flow: given, temperature: 300 }));
  expect(flow).toEqual({ mach: 0.8, knudsen: 0.05, reynolds: near(23.727, 1e-4) });
  const [low, high] = probeRun(out, [
    [0.3, 0.08],
    [0.6, 0.7],
  ]);
  const slip = bareShare({ knudsen: 0.05, pressure: high.pressure, stream: 250, wall: 300 });
  const exact = exactCouette(flow, slip, 1.2);
  expect(slip).toBeGreaterThan(0.05);
  for (const [y, found] of [
    [0.08, low],
    [0.7, high],
  ]) {
    expect(found.velocity).toEqual([near(exact.velocity(y), 1e-4), expect.closeTo(0, 6)]);
    expect(found.temperature).toEqual(near(exact.temperature(y), 1e-5));
  }
  const flux = near(exact.heatFlux, 1e-4);
  const stanton = near(exact.stanton, 1e-4);
  expect(heat).toMatchObject({ total: flux, meanFlux: flux, peakFlux: flux, stanton });
  expect(heat.bodies).toMatchObject([{ name: 'body 1', peakStanton: stanton }]);
  exportRun(out, { only: ['wall'] });
  for (const file of ['surface.csv', 'export/wall.csv'])
    expect(column(join(out, file), 'heatFlux')[1]).toEqual(near(exact.heatFlux, 1e-3));
});

test('a monatomic gas slips on a side of the domain, in SI', async () => {
  const [gas, size] = [{ gamma: 5 / 3, gasConstant: 208, adsorptionHeat: 2000 }, 1e-6];
  const written = slipCouette({ flow: { speed: 100 }, gas, temperature: 320, size });
  const { out, flow } = await solved({
    ...written,
    bodies: [],
    domain: {
      ...written.domain,
      min: [0, FLOOR * size],
      boundaries: { ...written.domain.boundaries, ymin: written.bodies[0].wall },
    },
  });
  const [{ velocity, temperature, pressure }] = probeRun(out, [[0.3 * size, 0.08 * size]]);
  const slip = bareShare({
    ...{ knudsen: flow.knudsen, pressure: pressure / 101_325, stream: 288.15, wall: 320 },
    ...{ heat: 2000, isMonatomic: true },
  });
  const exact = exactCouette(flow, slip, 320 / 288.15, 5 / 3);
  expect(slip).toBeGreaterThan(0.02);
  expect(velocity[0]).toEqual(near(100 * exact.velocity(0.08), 1e-4));
  expect(temperature).toEqual(near(288.15 * exact.temperature(0.08), 1e-5));
});

test.for([
  ['diatomic', 0.5],
  ['monatomic', 1],
])('%s slip vanishes as Kn to the power %f', async ([molecule, power]) => {
  const slips = [];
  for (const mach of [0.1, 0.01]) {
    const { out } = await solved(slipCouette({ flow: { mach, reynolds: 10 }, gas: { molecule } }));
    slips.push(probeRun(out, [[0.3, FLOOR + 1e-9]])[0].velocity[0]);
  }
  expect(Math.log10(slips[0] / slips[1])).toBeCloseTo(power, 1);
});

test('conduction is in watts, also in a stream slower than the solver takes', async () => {
  const written = slipCouette({ flow: { speed: 0.01 }, gas: { mu: 2e-5 }, size: 0.01 });
  written.bodies[0].wall = { type: 'isothermal', temperature: 298.15 };
  const { heat } = await solved(written);
  const conductivity = (2e-5 * 3.5 * 287.05287) / 0.72;
  const flux = (conductivity * -10) / (0.01 * (1 - FLOOR));
  expect(heat).toMatchObject({ meanFlux: near(flux, 1e-4), total: near(0.01 * flux, 1e-4) });
});

test('the Jacobian of a Langmuir wall matches finite differences', async () => {
  const wall = { type: 'langmuir', temperature: 1.2 };
  const written = { ...unevenCase({ wall, method }), flow: { mach: 0.5, knudsen: 0.1 } };
  expect(await productError(written, wasmBackend)).toBeLessThan(1e-6);
  expect(Math.max(...(await assemblyErrors(written, { backend: 'wasm' })))).toBeLessThan(1e-6);
});

const circle = (flow, wall?, more?) => ({
  bodies: [{ circle: { radius: 1 }, wall }],
  flow,
  ...more,
});

test('a Knudsen number stands for the Reynolds number', () => {
  const input = parse(circle({ mach: 5.92, knudsen: 0.016 }, 'langmuir', { gas: { gamma: 1.67 } }));
  expect(input).toMatchObject({
    equations: 'navier-stokes',
    gas: { viscosity: 'sutherland', molecule: 'monatomic', adsorptionHeat: 5255 },
  });
  // Xiao et al., section 4.5.
  expect(streamFacts(parse(circle({ mach: 4.98, knudsen: 0.005 }))).reynolds).toBeCloseTo(1477, 0);
});

test.for([
  [
    circle({ mach: 1, knudsen: 0.1, reynolds: 9 }),
    /flow.knudsen: give either this or flow.reynolds/,
  ],
  [circle({ speed: 9, knudsen: 0.1 }), /flow.knudsen: follows from flow.speed/],
  [circle({ mach: 1, knudsen: 0.1 }, 'slip', { gas: { mu: 1 } }), /either this or flow.knudsen/],
  [
    circle(undefined, 'langmuir', { initial: {} }),
    /wall.type: can be langmuir only in a case with flow/,
  ],
])('bad input %# is refused', ([written, message]) => {
  expect(() => parse(written)).toThrow(message);
});

test.for([
  [circle({ mach: 0.1, knudsen: 0.005 }), {}],
  [circle({ mach: 0.1, reynolds: 5 }), { 'flow.reynolds': 'a gas slips' }],
  [circle({ mach: 0.2, knudsen: 0.05, temperature: 300 }, 'langmuir'), {}],
  [circle({ mach: 0.2, knudsen: 0.05 }, 'langmuir'), { 'flow.temperature': '288.15 K' }],
  [circle({ mach: 0.2, knudsen: 0.2 }), { 'flow.knudsen': 'no continuum' }],
  [circle({ mach: 5.92, reynolds: 2000, temperature: 36.6 }), {}],
  [circle({ mach: 2, reynolds: 2000 }, undefined, { dimension: 'axisymmetric' }), {}],
  [circle({ mach: 2 }, undefined, { domain: { min: [-4, -5], max: [4, 5] } }), {}],
  [circle({ mach: 5, temperature: 200 }), { 'flow.mach': '1200 K. Above about 800 K' }],
  [circle({ mach: 10 }), { 'flow.mach': 'dissociates' }],
  [circle({ mach: 5 }, undefined, { gas: { gamma: 5 / 3 } }), {}],
])('case %# has the doubts that apply to it', ([written, expected]) => {
  expect(surveyCase(parse(written), false).doubts).toEqual(
    Object.entries(expected).map(([key, words]) => ({
      key,
      message: expect.stringContaining(words),
    })),
  );
});

test('a supersonic run is told when its bow shock does not fit in the domain', async () => {
  const warningsWith = async (initial) => {
    const domain = { min: [-2, -2], max: [2, 2] };
    const out = await keep(
      circle({ mach: 2 }, 'slip', { initial, domain, method, mesh: { cells: [8, 8] } }),
    );
    return JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8')).warnings.join();
  };
  expect(await warningsWith({ velocity: ['abs(y) < 0.5 ? 0.3 : 1', 0] })).toContain('bow shock');
  expect(await warningsWith(undefined)).not.toContain('bow shock');
});

test('a steady supersonic run starts at rest on a viscous wall, with the stream’s total enthalpy', () => {
  const more = { mesh: { resolution: 'coarse' }, method: { order: 1 } };
  const problem = problemOf(circle({ mach: 5, knudsen: 0.05 }, 'langmuir', more));
  const field = fieldOf(problem.discretisation, initialSolution(problem), problem.gas);
  const flows = [1.001, 1.5, 7].map((x) => probeField(field, () => false, [-x * 0.8, x * 0.6]));
  const speeds = flows.map(({ velocity }) => velocity[0]);
  expect(speeds).toEqual([expect.closeTo(0, 9), expect.closeTo(0.7, 0), expect.closeTo(1, 6)]);
  for (const { temperature, velocity } of flows)
    expect(temperature + 5 * velocity[0] ** 2).toBeCloseTo(6, 9);
});
