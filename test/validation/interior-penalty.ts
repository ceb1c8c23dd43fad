import { join } from 'node:path';
import { EigenvalueDecomposition } from 'ml-matrix';
import { findNativeBackend, wasmBackend } from '../../solver/kernels/backend.ts';
import { cellVolume } from '../../solver/mesh/merge.ts';
import { range, total } from '../../solver/numerics/arrays.ts';
import { aboutAxis, revolvedError } from '../support/axisymmetric.ts';
import { cutProblem, withDegrees } from '../support/cut-meshes.ts';
import { diffusionMatrix, isAbove } from '../support/diffusion-matrix.ts';
import { convergenceOrder, manufacturedError } from '../support/exact-flows.ts';
import { assemblyErrors, productError, unevenCase } from '../support/jacobian.ts';
import { betweenCircles, scalarProblem, solveScalar } from '../support/scalars.ts';
import { problemOf } from '../support/solve.ts';
import { formulaRatios } from '../support/straight-cuts.ts';
import { example, run } from './runs.ts';
import { judgeOrders } from './verification.ts';

const CUTS = 1000;
const DEGREES = [1, 2, 3, 4];
const SCHEMES = ['sipg', 'nipg', 'iipg'];
const CELLS = [8, 16, 32, 64];
const ROUND_OFF = 1e-9;

/** Whether the solver relies on it. The formulas of whole cells are listed to show why it cannot. */
const isReliedOn = ({ formula, place }) =>
  place === 'border' && !['simplex', 'box'].includes(formula);

function sharpness(rows) {
  const ratios = rows.map(({ ratio }) => ratio).sort((a, b) => a - b);
  const below = ratios.filter((ratio) => ratio < 1 - ROUND_OFF).length;
  const [least, median] = [ratios[0], ratios[ratios.length >> 1]].map((x) => x.toFixed(2));
  return `${least} / ${median} (${below} of ${ratios.length} below)`;
}

/** The families of cut meshes, each with its degrees and its number of seeds. */
const MESHES = [
  ['2D, merged', {}, DEGREES, 6],
  ['2D, not merged', { method: { stabilisation: 'scaling' } }, DEGREES, 6],
  ['triangles', { mesh: { type: 'unstructured' } }, [1, 2, 3], 6],
  ['axisymmetric', { dimension: 'axisymmetric' }, DEGREES, 6],
  ['3D, merged', { dimension: 3 }, [1, 2, 3], 6],
  ['3D, not merged', { dimension: 3, method: { stabilisation: 'scaling' } }, [1, 2, 3], 12],
];

/** The least share of its cell that an element of these fills, and how many span several cells. */
function cutFacts(problems) {
  const elements = problems.flatMap(({ discretisation }) => discretisation.mesh.elements);
  const least = Math.min(
    ...elements.map(
      ({ pieces }) => total(pieces.map((p) => p.volume)) / cellVolume(pieces[0].cell),
    ),
  );
  const merged = elements.filter(({ pieces }) => pieces.length > 1).length;
  return `(${merged} merged elements; the least fills ${least.toPrecision(2)} of its cell)`;
}

function jacobianCases(viscous) {
  const gas = { mu: 0.05, viscosity: 'sutherland' };
  const uneven = (more, method) => unevenCase({ gas, ...more, method: { viscous, ...method } });
  const box = (dimension) => {
    const all = (value) => new Array(dimension).fill(value);
    return {
      initial: {
        density: '1 + 0.2 * sin(2 * x + y - z)',
        velocity: all('0.3 + 0.2 * cos(x - 2 * y + z)'),
      },
      gas,
      bodies: dimension === 3 ? [{ sphere: { radius: 0.4, center: all(1) } }] : [],
      domain: { min: all(0), max: all(1) },
      mesh: { cells: all(3), refine: [{ min: all(0), max: all(0.3), size: 0.2 }] },
      method: { order: 2, viscous },
    };
  };
  return [
    uneven({ speed: 2 }),
    uneven({ sides: 'closed', wall: 'isothermal' }, { space: 'tensor', penalty: 'levaux' }),
    {
      ...uneven({ wall: 'slip' }, { penalty: 'kummer' }),
      mesh: { type: 'unstructured', cells: [6, 6] },
    },
    { ...uneven({}), ...aboutAxis({}, 'farfield') },
    withDegrees(problemOf(uneven({})), (e) => 1 + (e % 3)),
    scalarProblem(
      betweenCircles({ order: 2, cells: 8, wall: 'neumann', isCarried: true, method: { viscous } }),
    ),
    box(1),
    box(3),
  ];
}

async function scalarOrder(settings) {
  const errors = [];
  for (const cells of CELLS) {
    const { status, l2Error } = await solveScalar(betweenCircles({ ...settings, cells }));
    errors.push(status === 'converged' ? l2Error : NaN);
  }
  const note = `errors ${errors.map((error) => error.toExponential(2)).join(', ')} on ${CELLS.join(', ')} cells`;
  return { found: convergenceOrder(CELLS, errors), note };
}

export const penaltyChecks = {
  'trace-constants'(judge) {
    for (const space of ['tensor', 'total']) {
      const rows = DEGREES.flatMap((degree) =>
        range(CUTS).flatMap((seed) =>
          formulaRatios(seed, degree, space).map((row) => ({ ...row, degree })),
        ),
      );
      console.log(`Formula over eigenvalue in the ${space} space, least / median, degrees 1 to 4:`);
      const groups = Map.groupBy(rows, (row) => `${row.shape}, ${row.formula}, ${row.place}`);
      for (const name of [...groups.keys()].sort()) {
        const byDegree = Map.groupBy(groups.get(name), ({ degree }) => degree);
        console.log(`  ${name}: ${[...byDegree.values()].map(sharpness).join('; ')}`);
      }
      for (const [formula, found] of Map.groupBy(rows.filter(isReliedOn), (row) => row.formula)) {
        const ratios = found.map(({ ratio }) => ratio);
        const label = `${CUTS} cuts, ${space} space, ${formula} over the border's eigenvalue`;
        judge(`${label}, least`, Math.min(...ratios), 1 - ROUND_OFF, Infinity);
        if (formula === 'owens') judge(`${label}, most`, Math.max(...ratios), 1, 1.01);
      }
    }
  },

  async 'penalty-definite'(judge) {
    for (const [name, options, degrees, seeds] of MESHES) {
      const problems = degrees.flatMap((order) =>
        range(seeds).map((seed) => {
          const space = options.dimension === 3 || seed < 3 ? 'total' : 'tensor';
          return cutProblem(seed, { ...options, method: { ...options.method, order, space } });
        }),
      );
      let definite = 0;
      // The box with no body has d π² / 4, and a hole can only raise that.
      for (const problem of problems)
        if (isAbove((await diffusionMatrix(problem)).matrix, 4)) definite++;
      const count = problems.length;
      judge(
        `${name}, matrices with every eigenvalue above 4`,
        definite,
        count,
        count,
        cutFacts(problems),
      );
    }
  },

  async 'penalty-steps'(judge) {
    for (const viscous of SCHEMES) {
      const sizes = [];
      for (const [seed, penalty] of ['owens', 'levaux', 'kummer'].entries()) {
        for (const [, options] of MESHES) {
          const order = options.dimension === 3 ? 1 : 2;
          const method = { ...options.method, order, viscous, penalty };
          const { matrix, steps } = await diffusionMatrix(cutProblem(seed, { ...options, method }));
          const found = new EigenvalueDecomposition(matrix.mulColumnVector(steps));
          const { realEigenvalues: real, imaginaryEigenvalues: imaginary } = found;
          sizes.push(Math.max(...real.map((part, i) => Math.hypot(part, imaginary[i]))));
        }
      }
      const note = `(at least ${Math.min(...sizes).toFixed(2)} on each of ${sizes.length} meshes)`;
      judge(`${viscous}, largest eigenvalue over its bound`, Math.max(...sizes), 0, 1, note);
    }
  },

  async 'penalty-jacobian'(judge) {
    for (const viscous of SCHEMES) {
      const backend = (viscous === 'sipg' && findNativeBackend()) || wasmBackend;
      const [products, blocks] = [[], []];
      for (const written of jacobianCases(viscous)) {
        products.push(await productError(written, backend));
        blocks.push(...(await assemblyErrors(written, { backend: backend.name })));
      }
      judge(
        `${viscous}, ${backend.name}, products against differences`,
        Math.max(...products),
        0,
        1e-6,
      );
      judge(`${viscous}, ${backend.name}, blocks against products`, Math.max(...blocks), 0, 1e-6);
    }
  },

  async 'penalty-orders'(judge) {
    for (const viscous of SCHEMES) {
      const walls = viscous === 'sipg' ? ['dirichlet', 'neumann'] : ['dirichlet'];
      // The other two are not adjoint consistent, which costs even degrees an order.
      const least = (order) => order + (viscous === 'sipg' || order % 2 ? 0.7 : -0.3);
      for (const [isCarried, name] of [
        [false, 'diffusion'],
        [true, 'advection-diffusion'],
      ]) {
        for (const wall of walls) {
          for (const order of DEGREES) {
            const { found, note } = await scalarOrder({
              order,
              wall,
              isCarried,
              method: { viscous },
            });
            const label = `Immersed ${name}, ${viscous}, ${wall}, order at degree ${order}`;
            judge(label, found, least(order), Infinity, note);
          }
        }
      }
    }
  },

  async 'penalty-flows'(judge) {
    await judgeOrders(judge, 'Manufactured flow, sipg', [8, 16, 32], (order, cells) =>
      manufacturedError(order, cells, { viscous: 'sipg', scheme: 'newton' }),
    );
    await judgeOrders(judge, 'Axisymmetric flow, sipg', [4, 8, 16], (order, cells) =>
      revolvedError(order, cells, { viscous: 'sipg' }),
    );
  },

  async 'penalty-drag'(judge, folder) {
    const drag = async (name, settings) => {
      const summary = await run(example('cylinder-re40', settings), join(folder, name));
      return { cd: summary.forces.cd, steps: summary.steps, error: summary.error?.cd };
    };
    const fine = await drag('fine', [
      'method.order=4',
      'mesh.wallSize=0.0625',
      'outputs.error=never',
    ]);
    console.log(
      `Cylinder, Re 40, BR2 at degree 4 with wall cells of 1/16: Cd ${fine.cd.toFixed(6)}`,
    );
    const choices = [
      ...['br1', 'br2', ...SCHEMES].map((viscous) => [viscous, 'owens']),
      ['sipg', 'levaux'],
      ['sipg', 'kummer'],
    ];
    for (const [viscous, penalty] of choices) {
      const name = penalty === 'owens' ? viscous : `${viscous}-${penalty}`;
      const { cd, steps, error } = await drag(name, [
        `method.viscous=${viscous}`,
        `method.penalty=${penalty}`,
      ]);
      const note = `(Cd ${cd.toFixed(6)} ± ${error?.toFixed(6)} in ${steps} steps)`;
      // What `resolution` allows a medium mesh.
      judge(`Cylinder, Re 40, ${name}, error of Cd`, cd / fine.cd - 1, -0.005, 0.005, note);
    }
  },
};
