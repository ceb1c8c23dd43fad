import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCase } from '../../solver/case/parse.ts';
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

async function bumpError(folder, order, columns, shift) {
  const rows = (9 * columns) / 50;
  const settings = [
    `method.order=${order}`,
    `mesh.cells=[${columns}, ${rows}]`,
    `domain.min=[-1.5, ${(-shift * 0.8) / rows}]`,
    'solve.tolerance=1e-11',
    'outputs.error=never',
  ];
  return (await run(example('bump', settings), folder)).entropyError;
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
      const slopes = [];
      for (const shift of SHIFTS) {
        const errors = [];
        for (const columns of COLUMNS) errors.push(await bumpError(folder, order, columns, shift));
        slopes.push(convergenceOrder(COLUMNS, errors));
        console.log(
          `     Degree ${order}, shift ${shift.toFixed(2)}: errors ${errors.map((error) => error.toExponential(2)).join(', ')}, order ${slopes.at(-1).toFixed(2)}`,
        );
      }
      // Whether the cells on the crest are merged moves one grid's error several-fold.
      const mean = slopes.reduce((sum, slope) => sum + slope) / slopes.length;
      judge(`Bump, mean order at degree ${order}`, mean, order + 0.7, Infinity);
    }
  },
};
