import { convergenceOrder } from '../support/exact-flows.ts';
import { seeded } from '../support/shapes.ts';
import {
  divergenceError,
  measured,
  randomSolid,
  solidProblem,
  sphere,
  torus,
} from '../support/solids.ts';
import { cost, example, run, within } from './runs.ts';

const KINDS = ['cartesian', 'unstructured'];

const listed = (errors) => `(${errors.map((error) => error.toExponential(2)).join(', ')})`;

/** A quarter of the paper's cube, with n cells across it, halved twice toward the sphere. */
function tetrahedra(n) {
  const zone = (reach, size) => ({ min: [-reach, 0, 0], max: [reach, reach, reach], size });
  const refine = [zone(2.49, 2.501 / n), zone(1.24, 1.251 / n)];
  return `mesh=${JSON.stringify({ type: 'unstructured', cells: [2 * n, n, n], refine })}`;
}

export const solidChecks = {
  volumes(judge) {
    const random = seeded(3);
    const center = [0, 1, 2].map(() => 0.1 * (random() - 0.5));
    const solids = { sphere: sphere(0.7, center), torus: torus(0.55, 0.3, center) };
    const counts = [6, 12, 24];
    for (const [name, { body, volume, area }] of Object.entries(solids)) {
      for (const order of [1, 2, 3]) {
        const meshes = counts.map((cells) => measured([body], cells, { order }, 'cartesian', 2));
        for (const [key, exact] of Object.entries({ bodyVolume: volume, wettedArea: area })) {
          const errors = meshes.map((mesh) => Math.abs(mesh[key] / exact - 1));
          const label = `${name}, p = ${order}, order of ${key}`;
          judge(label, convergenceOrder(counts, errors), order + 1, Infinity, listed(errors));
        }
      }
    }
  },

  divergence(judge) {
    for (const kind of KINDS) {
      const cells = kind === 'cartesian' ? 6 : 4;
      const errors = Array.from({ length: 84 }, (_, seed) => {
        const method = {
          order: [1, 2, 2, 3, 1][seed % 5],
          stabilisation: seed % 11 < 3 ? 'scaling' : 'extension',
        };
        const body = randomSolid(seed, 2 / cells);
        return divergenceError(solidProblem([body], cells, method, kind).discretisation);
      });
      judge(`Divergence theorem on 84 ${kind} meshes`, Math.max(...errors), 0, 1e-10);
    }
  },

  async entropy(judge, out) {
    const counts = [3, 4, 6];
    for (const order of [1, 2]) {
      for (const name of ['extension', 'scaling']) {
        const method = [`method.order=${order}`, `method.stabilisation=${name}`];
        const runs = [];
        for (const n of counts)
          runs.push(await run(example('sphere-tetrahedra', [tetrahedra(n), ...method]), out));
        const errors = runs.map(({ entropyError }) => entropyError);
        const label = `Inviscid sphere, p = ${order}, ${name}, order of the entropy error`;
        const note = `${listed(errors)} ${runs.map(cost).join(' ')}`;
        judge(label, convergenceOrder(counts, errors), order + 0.5, Infinity, note);
      }
    }
  },

  /** Against Tabata and Itakura (1998). */
  async sphere(judge, out) {
    const summary = await run(example('sphere-re100'), out);
    const note = `${cost(summary)}, wake ${summary.wakeLength.toFixed(3)}`;
    judge('Sphere, Re 100, Cd', summary.forces.cd, ...within(1.0895, 0.015), note);
  },

  /** A quarter of each in 3D, against its finer axisymmetric self. */
  async revolved(judge, out) {
    const ellipse = '(x / 3)^2 + (y / 0.5)^2 - 1';
    const profiles = {
      ring: { circle: { radius: 0.5, center: [0, 1.25] } },
      spheroid: { implicit: { formula: ellipse, min: [-3.2, 0], max: [3.2, 0.6] } },
      cone: { implicit: { formula: 'y - 0.4 * x', min: [0, 0], max: [1, 0.5] } },
      drum: { box: { min: [0, 0], max: [1, 0.5] } },
    };
    for (const [name, revolve] of Object.entries(profiles)) {
      const body = [`bodies=${JSON.stringify([{ revolve }])}`, 'flow.reynolds=50'];
      const { forces } = await run(example('sphere-axisymmetric', body), out);
      const summary = await run(example('ring-quarter', body), out);
      const note = `${cost(summary)} against ${forces.cd.toFixed(4)}`;
      judge(`Revolved ${name}, Re 50, Cd`, summary.forces.cd, ...within(forces.cd, 0.02), note);
    }
  },
};
