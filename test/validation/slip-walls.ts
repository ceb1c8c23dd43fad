import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCase } from '../../solver/case/parse.ts';
import { runCase } from '../../solver/index.ts';
import { total } from '../../solver/numerics/arrays.ts';
import { convergenceOrder } from '../support/exact-flows.ts';
import { PAPER_RING, paperCylinder } from '../support/slip-cylinder.ts';
import { cost, example, run } from './runs.ts';

/** The peak losses of van der Vegt and van der Ven, section 8. */
const PAPER = {
  gauss: { straight: 0.062, curved: 0.049 },
  taylor: { straight: 0.032, curved: 0.018 },
};
/** The paper does not say which of its two counts runs round the cylinder. */
const RINGS = [PAPER_RING, { ...PAPER_RING, around: 32, outward: 48 }];

const COLUMNS = [50, 100, 200];
/** In cells: how far the grid reaches below the channel. */
const SHIFTS = [0, 1 / 3, 2 / 3];

/** The least and the largest loss in a run's `surface.csv`. */
function wallLosses(folder) {
  const [, ...rows] = readFileSync(join(folder, 'surface.csv'), 'utf8').trim().split('\n');
  const losses = rows.map((row) => Number(row.split(',').at(-1)));
  return [Math.min(...losses), Math.max(...losses)].map((loss) => loss.toFixed(4)).join(' to ');
}

async function fittedLosses(judge, folder, ring) {
  const label = `${ring.around} cells round`;
  const losses = { gauss: {}, taylor: {} };
  for (const [quadrature, published] of Object.entries(PAPER)) {
    for (const wallGeometry of Object.keys(published)) {
      const wallPressure = quadrature === 'taylor' ? 'riemann' : 'mirror';
      const method = { quadrature, wallGeometry, wallPressure };
      const written = paperCylinder(join(folder, 'ring.msh'), method, ring);
      const input = parseCase(JSON.stringify({ ...written, outputs: { error: 'never' } }));
      const summary = await run(input, join(folder, 'run'));
      const { maxTotalPressureLoss: loss, entropyError } = summary;
      losses[quadrature][wallGeometry] = loss;
      console.log(
        `     ${label}, ${quadrature}, ${wallGeometry}: ${loss.toFixed(4)}, paper ${published[wallGeometry]}; on the wall ${wallLosses(join(folder, 'run'))}; entropy error ${entropyError.toFixed(4)} ${cost(summary)}`,
      );
    }
    const { curved, straight } = losses[quadrature];
    judge(`${label}, ${quadrature}, curved over straight`, curved / straight, 0, 1);
  }
  for (const walls of ['straight', 'curved'])
    judge(
      `${label}, ${walls}, Taylor over Gauss`,
      losses.taylor[walls] / losses.gauss[walls],
      0,
      1,
    );
}

function bump(order, columns, shift, ...settings) {
  const rows = (9 * columns) / 50;
  return example('bump', [
    `method.order=${order}`,
    `mesh.cells=[${columns}, ${rows}]`,
    `domain.min=[-1.5, ${(-shift * 0.8) / rows}]`,
    'solve.tolerance=1e-11',
    'outputs.error=never',
    ...settings,
  ]);
}

/** Whether the cells on the crest are merged moves one grid's error several-fold, so this takes three. */
async function meanOrder(label, summaryOf) {
  const slopes = [];
  for (const shift of SHIFTS) {
    const errors = [];
    for (const columns of COLUMNS) errors.push((await summaryOf(columns, shift)).entropyError);
    slopes.push(convergenceOrder(COLUMNS, errors));
    const shown = errors.map((error) => error.toExponential(2)).join(', ');
    console.log(
      `     ${label}, shift ${shift.toFixed(2)}: errors ${shown}, order ${slopes.at(-1).toFixed(2)}`,
    );
  }
  return total(slopes) / slopes.length;
}

export const slipWallChecks = {
  async 'slip-cylinder'(judge, folder) {
    for (const ring of RINGS) await fittedLosses(judge, folder, ring);
    const immersed = await run(example('cylinder-slip'), join(folder, 'run'));
    judge('Immersed, elements', immersed.mesh.elements, 0, 1536);
    judge('Immersed, peak loss', immersed.maxTotalPressureLoss, 0, 0.005, cost(immersed));
  },

  async bump(judge, folder) {
    const summary = await run(example('bump'), folder);
    judge('Bump, 50 x 9 cells at degree 4, residual', summary.residual, 0, 1e-8, cost(summary));
    for (const order of [1, 2, 3, 4]) {
      const mean = await meanOrder(`Degree ${order}`, (columns, shift) =>
        run(bump(order, columns, shift), folder),
      );
      judge(`Bump, mean order at degree ${order}`, mean, order + 0.7, Infinity);
    }
  },

  /** The same grids with no solver: a far finer solution, projected on their polynomials. */
  async 'bump-projection'(judge, folder) {
    const [fine, out] = [join(folder, 'fine'), join(folder, 'projected')];
    const refine = [
      { min: [-0.5, -1], max: [0.5, 0.26], size: 0.025 },
      { min: [0.5, -1], max: [1.5, 0.04], size: 0.025 },
    ];
    const { entropyError } = await run(
      bump(5, 100, 0, `mesh.refine=${JSON.stringify(refine)}`),
      fine,
    );
    judge('Bump, error of the finer solution', entropyError, 0, 1e-9);
    const settings = [
      `initial.from=${fine}`,
      'solve.maxSteps=0',
      'solve.scheme=ssprk53',
      'method.space=total',
    ];
    const mean = await meanOrder('Projection', (columns, shift) =>
      runCase(bump(4, columns, shift, ...settings), { out }),
    );
    console.log(`     Projection, mean order at degree 4: ${mean.toFixed(2)}`);
  },
};
