import { EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { traceConstants } from '../../../solver/dg/penalty/trace-constants.ts';
import { sideFormulas } from '../../../solver/dg/penalty/trace-formulas.ts';
import { wasmBackend } from '../../../solver/kernels/backend.ts';
import { total } from '../../../solver/numerics/arrays.ts';
import { penaltyWarnings } from '../../../solver/run/penalty-warnings.ts';
import { caseWarnings } from '../../../solver/run/warnings.ts';
import { aboutAxis } from '../../support/axisymmetric.ts';
import { cutProblem, withDegrees } from '../../support/cut-meshes.ts';
import { diffusionMatrix, isAbove } from '../../support/diffusion-matrix.ts';
import { assemblyErrors, productError, unevenCase } from '../../support/jacobian.ts';
import { longRows, seeds } from '../../support/long.ts';
import { problemOf } from '../../support/solve.ts';
import { formulaRatios, SQUARE, traceEigenvalues } from '../../support/straight-cuts.ts';

const wasm = { backend: 'wasm' };
const gas = { mu: 0.05, viscosity: 'sutherland' };
const matrixOf = async (problem) => (await diffusionMatrix(problem)).matrix;
const gap = (a, b) => a.clone().sub(b).norm() / b.norm();

describe('trace constants', () => {
  test.each([1, 2, 3, 4])('those of whole cells are exact at degree %i', (degree) => {
    for (const side of traceEigenvalues(SQUARE, degree, 'tensor').sides)
      expect(sideFormulas.box(degree, side)).toBeCloseTo(side.eigenvalue, 8);
    for (const side of traceEigenvalues([...SQUARE.slice(0, 2), [0.3, 0.6]], degree, 'total').sides)
      expect(sideFormulas.simplex(degree, side, 2)).toBeCloseTo(side.eigenvalue, 8);
  });

  test.each([1, 4])('every rule bounds the border of a cut square at degree %i', (degree) => {
    const rows = seeds(12, 200)
      .flatMap((seed) => formulaRatios(seed, degree, 'tensor'))
      .filter(({ place, formula }) => place === 'border' && !['simplex', 'box'].includes(formula));
    expect(new Set(rows.map(({ shape }) => shape)).size).toBe(3);
    for (const { formula, ratio } of rows) {
      expect(ratio).toBeGreaterThan(1 - 1e-9);
      if (formula === 'owens') expect(ratio).toBeLessThan(1.01);
    }
  });

  test('the formulas follow each cell of a mesh with a straight wall', () => {
    // The wall leaves a pentagon at the origin, a trapezium beside it, and two whole cells above.
    const written = (penalty) => ({
      bodies: [
        {
          polygon: [
            [-1, -0.6],
            [3, -0.6],
            [3, 1],
          ],
        },
      ],
      initial: {},
      gas,
      domain: { min: [0, 0], max: [2, 2] },
      mesh: { cells: [2, 2] },
      method: { order: 2, viscous: 'sipg', penalty },
    });
    const constants = (penalty) => {
      const problem = problemOf(written(penalty));
      expect(penaltyWarnings(problem)).toEqual([]);
      return traceConstants(problem.discretisation, penalty).map(({ value }) => value);
    };
    const slant = Math.hypot(1, 0.4);
    const pentagon = 15 * total([1, 1, 1, 1, 1.2 / slant].map((height) => 2 / height));
    const border = 1 + 0.8 + 0.4 + slant;
    const closeTo = (values) => values.map((value) => expect.closeTo(value, 6));
    expect(constants('levaux')).toEqual(closeTo([pentagon, (25 * border) / 0.6, 36, 36]));
    expect(constants('kummer').slice(1)).toEqual(closeTo([(16 * border) / 0.6, 64, 64]));
  });

  test('where a formula does not apply the eigenvalue stands in, and the run says so', () => {
    const problem = cutProblem(0, { method: { order: 2, penalty: 'levaux' } });
    const { discretisation } = problem;
    const [levaux, owens] = ['levaux', 'owens'].map((rule) => traceConstants(discretisation, rule));
    const curved = discretisation.mesh.faces.filter(({ body }) => body === 0).map((f) => f.left);
    for (const e of curved) expect(levaux[e]).toEqual({ ...owens[e], fallback: 'uncovered' });
    expect(caseWarnings(problem).join()).toContain(
      `levaux has no formula for ${new Set(curved).size} of the ${owens.length} elements`,
    );
  });

  test('a formula that falls below the eigenvalue gives way to it', () => {
    const problem = cutProblem(0, { method: { order: 1, penalty: 'kummer' } });
    const [{ template }] = problem.discretisation.elements;
    template.stiffness.convective *= 2;
    expect(traceConstants(problem.discretisation, 'kummer')[0].fallback).toBe('below');
    expect(caseWarnings(problem).join()).toMatch(/kummer is too small .* near/);
  });

  test('a penalty that no scheme reads is pointed out', () => {
    const problem = cutProblem(0, { method: { order: 1, viscous: 'br2', penalty: 'kummer' } });
    expect(caseWarnings(problem).join()).toContain('method.penalty: kummer has no effect');
  });
});

describe('the diffusion matrix', () => {
  test.each([
    { method: { order: 2, space: 'total' } },
    { method: { order: 2, stabilisation: 'scaling' } },
    { dimension: 3, method: { order: 1, stabilisation: 'scaling' } },
    { dimension: 'axisymmetric', method: { order: 2 } },
    ...longRows({ mesh: { type: 'unstructured' }, method: { order: 2 } }),
  ])('is symmetric and positive definite on cut cells: %j', async (options) => {
    const matrix = await matrixOf(cutProblem(2, options));
    expect(gap(matrix.transpose(), matrix)).toBeLessThan(1e-12);
    // The box with no body has d π² / 4, and a hole can only raise that.
    expect(isAbove(matrix, 4)).toBe(true);
  });

  test('is indefinite with a fifth of the penalty', async () => {
    const problem = cutProblem(2, { method: { order: 2, space: 'total' } });
    const templates = new Set(problem.discretisation.elements.map(({ template }) => template));
    for (const { stiffness } of templates) stiffness.convective /= 5;
    expect(isAbove(await matrixOf(problem), 0)).toBe(false);
  });

  test('the three schemes differ in the transpose of one term alone', async () => {
    const [sipg, nipg, iipg] = await Promise.all(
      ['sipg', 'nipg', 'iipg'].map((viscous) =>
        matrixOf(withDegrees(cutProblem(0, { method: { viscous } }), (e) => e % 3)),
      ),
    );
    const skew = (matrix) => matrix.clone().sub(matrix.transpose());
    const term = sipg.clone().sub(iipg);
    expect(term.norm() / sipg.norm()).toBeGreaterThan(0.01);
    expect(gap(iipg.clone().sub(nipg), term)).toBeLessThan(1e-12);
    expect(gap(skew(term.transpose()), skew(iipg))).toBeLessThan(1e-12);
    for (const matrix of [sipg, nipg, iipg]) expect(isAbove(matrix, 4)).toBe(true);
  });

  test('at degree 0 and with straight walls it is that of BR2', async () => {
    const [sipg, br2] = await Promise.all(
      ['sipg', 'br2'].map((viscous) =>
        matrixOf(withDegrees(cutProblem(1, { method: { viscous } }), () => 0)),
      ),
    );
    expect(gap(sipg, br2)).toBeLessThan(1e-12);
  });

  test.each([['nipg', 'owens'], ...longRows(['sipg', 'owens'], ['iipg', 'levaux'])])(
    'the explicit step holds the eigenvalues of %s with %s',
    async (viscous, penalty) => {
      const method = { order: 1, viscous, penalty, stabilisation: 'scaling' };
      const { matrix, steps } = await diffusionMatrix(cutProblem(2, { method }));
      const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(
        matrix.mulColumnVector(steps),
      );
      const sizes = realEigenvalues.map((real, i) => Math.hypot(real, imaginaryEigenvalues[i]));
      expect(Math.max(...sizes)).toBeLessThan(1);
      expect(Math.max(...sizes)).toBeGreaterThan(0.3);
    },
  );
});

describe('the Jacobian of Navier-Stokes flow', () => {
  const axial = (method) => ({ ...unevenCase({ gas, method }), ...aboutAxis({}, 'farfield') });
  const closed = (method) => unevenCase({ gas, sides: 'closed', wall: 'isothermal', method });

  test.each([
    ['sipg', unevenCase({ gas, method: { viscous: 'sipg' } })],
    ...longRows(['nipg about an axis', axial({ viscous: 'nipg' })]),
    ...longRows(['iipg', closed({ viscous: 'iipg', penalty: 'levaux', space: 'tensor' })]),
  ])('is exact in products and in blocks: %s', async (_, written) => {
    expect(await productError(written, wasmBackend)).toBeLessThan(1e-6);
    expect(Math.max(...(await assemblyErrors(written, wasm)))).toBeLessThan(1e-6);
  });
});
