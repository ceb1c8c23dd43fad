import { join } from 'node:path';
import { parseCase } from '../../solver/index.ts';
import { diamondDrag } from '../support/shock-theory.ts';
import { paperCylinder } from '../support/slip-cylinder.ts';
import { problemOf } from '../support/solve.ts';
import { cost, run } from './runs.ts';

const circle = [{ circle: { radius: 0.5 } }];
const sphere = [{ sphere: { radius: 0.5 } }];
const naca = (digits) => [{ naca: digits }];
const diamond = [
  {
    polygon: [
      [0, 0],
      [0.5, -0.06],
      [1, 0],
      [0.5, 0.06],
    ],
  },
];

const cylinder = { bodies: circle, flow: { mach: 0.1, reynolds: 40 } };
const laminarNaca = { bodies: naca('0012'), flow: { mach: 0.5, reynolds: 5000 } };
const roundSphere = {
  dimension: 'axisymmetric',
  bodies: sphere,
  flow: { mach: 0.1, reynolds: 100 },
};
const quarter = { boundaries: { ymin: 'symmetry', zmin: 'symmetry' } };

/** Each with its defaults, the rounds that refine its reference, and what is judged beside the drag. */
const CASES = {
  'cylinder, Re 40': { written: cylinder, rounds: 3 },
  'cylinder on triangles, Re 20': {
    written: { ...cylinder, flow: { mach: 0.1, reynolds: 20 }, mesh: { type: 'unstructured' } },
    rounds: 3,
  },
  'square, Re 20, 10°': {
    written: {
      bodies: [{ box: { min: [-0.5, -0.5], max: [0.5, 0.5] } }],
      flow: { mach: 0.1, reynolds: 20, alpha: 10 },
    },
    rounds: 4,
    hasLift: true,
  },
  'NACA 4412, Re 500, 4°': {
    written: { bodies: naca('4412'), flow: { mach: 0.2, reynolds: 500, alpha: 4 } },
    rounds: 4,
    hasLift: true,
  },
  'NACA 0012, Euler, Mach 0.5, 1.25°': {
    written: { bodies: naca('0012'), flow: { mach: 0.5, alpha: 1.25 } },
    rounds: 3,
    hasLift: true,
  },
  'NACA 0012, Euler, Mach 0.8, 1.25°': {
    written: { bodies: naca('0012'), flow: { mach: 0.8, alpha: 1.25 } },
    rounds: 4,
    hasLift: true,
  },
  'diamond, Mach 2, 3°': {
    written: { bodies: diamond, flow: { mach: 2, alpha: 3 } },
    rounds: 4,
    hasLift: true,
  },
  'double cone, Mach 2.5': {
    written: { dimension: 'axisymmetric', bodies: diamond, flow: { mach: 2.5 } },
    rounds: 4,
  },
  'sphere, axisymmetric, Re 100': { written: roundSphere, rounds: 4 },
  'sphere, 3D, Re 100': {
    written: { ...roundSphere, dimension: 3, domain: quarter, outputs: { error: 'always' } },
    reference: roundSphere,
    rounds: 4,
  },
};

const runOf = (written, folder) => run(parseCase(JSON.stringify(written)), join(folder, 'run'));

const references = new Map();

/** The case refined so many times, towards a goal that it cannot reach. */
async function finer(written, rounds, hasLift, folder) {
  const key = JSON.stringify([written, rounds]);
  const { order } = problemOf(written).case.method;
  const refined = {
    ...written,
    method: { order },
    mesh: { ...written.mesh, resolution: 'medium', adapt: { rounds } },
    solve: { accuracy: { cd: 1e-7, cl: hasLift ? 1e-7 : undefined } },
  };
  if (!references.has(key)) references.set(key, await runOf(refined, folder));
  return references.get(key);
}

/** The first mesh of an adapted run with all its cells halved so many times, at one degree. */
function uniform(written, halvings, order) {
  const start = problemOf({ ...written, solve: { accuracy: { cd: 0.001 } } });
  const pieces = start.discretisation.mesh.elements.flatMap((element) => element.pieces);
  const refine = pieces.map(({ cell: { min, max } }) => ({
    min: min.map((low, k) => 0.99 * low + 0.01 * max[k]),
    max: max.map((high, k) => 0.99 * high + 0.01 * min[k]),
    size: (1.5 * (max[0] - min[0])) / 2 ** halvings,
  }));
  return {
    ...written,
    mesh: { resolution: 'coarse', wallSize: start.case.mesh.wallSize, refine },
    method: { order },
    outputs: { error: 'never' },
  };
}

/** Uniform refinements of that mesh, from the fewest unknowns on, until one meets the goal. If none does, it takes more than the last. */
async function cheapestUniform(written, first, candidates, truth, folder) {
  let unknowns;
  for (const [halvings, order] of candidates) {
    const summary = await runOf(uniform(written, halvings, order), folder);
    const error = summary.forces.cd / truth - 1;
    const label = `halved ${halvings} times at degree ${order}`;
    // A lower degree makes the mesher add a few cells at tight curves, which are not counted.
    unknowns = Math.min(
      summary.unknowns,
      first.elements * 4 ** halvings * 2 * (order + 1) * (order + 2),
    );
    console.log(`     ${label}: ${unknowns} unknowns, error ${error.toExponential(2)}`);
    if (Math.abs(error) < 0.001) break;
  }
  return unknowns;
}

const shown = (value) => value.toExponential(1);

export const accuracyChecks = {
  async 'error-bars'(judge, folder) {
    const overestimates = [];
    for (const [name, { written, reference = written, rounds, hasLift }] of Object.entries(CASES)) {
      const summary = await runOf(written, folder);
      const truth = await finer(reference, rounds, hasLift, folder);
      for (const key of hasLift ? ['cd', 'cl'] : ['cd']) {
        const [error, bar] = [
          Math.abs(summary.forces[key] - truth.forces[key]),
          summary.error[key],
        ];
        const note = `${summary.forces[key].toPrecision(6)} ± ${shown(bar)}, off by ${shown(error)} from ${truth.forces[key].toPrecision(6)} ± ${shown(truth.error[key])}`;
        judge(`${name}, ${key}, true error over reported`, error / bar, 0, 2, note);
        overestimates.push(bar / error);
      }
    }
    const share = overestimates.filter((ratio) => ratio <= 10).length / overestimates.length;
    judge('share of the errors that are at most 10 times the true one', share, 0.51, 1);
  },

  async accuracy(judge, folder) {
    for (const [name, written, rounds] of [
      ['cylinder', cylinder, 3],
      ['laminar NACA 0012', laminarNaca, 3],
    ]) {
      const truth = await finer(written, rounds, false, folder);
      const summary = await runOf({ ...written, solve: { accuracy: { cd: 0.001 } } }, folder);
      const { cd } = truth.forces;
      const note = `${summary.forces.cd.toPrecision(6)} ± ${shown(summary.error.cd)} against ${cd.toPrecision(6)} ± ${shown(truth.error.cd)}, ${summary.unknowns} unknowns after ${summary.adaptation.rounds.length - 1} rounds ${cost(summary)}`;
      judge(`${name}, error of Cd`, summary.forces.cd / cd - 1, -0.001, 0.001, note);
      const [first] = summary.adaptation.rounds;
      const halved = [1, 2, 3].map((order) => [1, order]);
      const raised = [2, 3, 4, 5].map((order) => [0, order]);
      const bySize = await cheapestUniform(written, first, halved, cd, folder);
      const byDegree = await cheapestUniform(written, first, raised, cd, folder);
      const against = `(${(summary.unknowns / byDegree).toFixed(3)} of those of a higher degree everywhere)`;
      judge(
        `${name}, unknowns over those of halved cells`,
        summary.unknowns / bySize,
        0,
        1 / 3,
        against,
      );
    }
  },

  /** Against shock-expansion theory, on every mesh of a run that adapts. */
  async 'adapted-shocks'(judge, folder) {
    const written = { bodies: diamond, flow: { mach: 2 }, solve: { accuracy: { cd: 0.0005 } } };
    const { adaptation, forces } = await runOf(written, folder);
    const exact = diamondDrag(2, 0.06);
    const worst = Math.max(
      ...adaptation.rounds.map(({ cd, error }) => Math.abs(cd - exact) / error.cd),
    );
    judge(
      'diamond, largest true error over reported',
      worst,
      0,
      2,
      `in ${adaptation.rounds.length} meshes`,
    );
    judge(
      'diamond, error of Cd',
      forces.cd / exact - 1,
      -0.0005,
      0.0005,
      `from ${exact.toPrecision(6)}`,
    );
  },

  async 'adapted-wall'(judge, folder) {
    const fitted = paperCylinder(join(folder, 'ring.msh'));
    const immersed = { bodies: circle, flow: { mach: 0.38 }, method: { order: 1 } };
    for (const [name, written, adapt] of [
      ['fitted, in degree by vorticity', fitted, { indicator: 'vorticity' }],
      ['immersed, by the error of the drag', immersed, {}],
    ]) {
      const plain = { ...written, outputs: { error: 'never' } };
      const before = await runOf(plain, folder);
      const after = await runOf({ ...plain, mesh: { ...written.mesh, adapt } }, folder);
      const [from, to] = [before, after].map((each) => each.maxTotalPressureLoss);
      const note = `${from.toPrecision(3)} to ${to.toPrecision(3)}, ${before.unknowns} to ${after.unknowns} unknowns`;
      judge(`Mach 0.38 cylinder, ${name}, fall of the peak loss`, from / to, 5, Infinity, note);
    }
  },
};
