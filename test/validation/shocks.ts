import { join } from 'node:path';
import { openRun, parseCase, probeRun } from '../../solver/index.ts';
import { range } from '../../solver/numerics/arrays.ts';
import {
  billigStandOff,
  conePressure,
  pitotPressure,
  standOffOf,
  wedgePressure,
} from '../support/shock-theory.ts';
import { cost, example, run, within } from './runs.ts';

const HALF_ANGLE = Math.atan(0.26795);

async function bluntBody(judge, folder, label, input, kind) {
  const { mach } = input.flow;
  const out = join(folder, `${label} ${mach}`);
  const summary = await run(input, out);
  const { probe } = openRun(out);
  const onAxis = (x) => probe([x, 0, 0].slice(0, input.dimension)).pressure;
  const name = `${label}, Mach ${mach}`;
  const note = `Cd ${summary.forces.cd.toFixed(4)} ${cost(summary)}`;
  judge(
    `${name}, stagnation pressure over pitot`,
    onAxis(-0.500001) / pitotPressure(mach),
    ...within(1, 0.015),
    note,
  );
  judge(
    `${name}, stand-off over Billig's`,
    standOffOf(onAxis, -0.5, mach) / 0.5 / billigStandOff[kind](mach),
    ...within(1, 0.1),
  );
}

const ball = (radius, center = [0, 0]) => ({ circle: { radius, center } });

/** Each is hard for Newton's method in a way of its own. */
const AWKWARD = {
  'shocks that travel far': { bodies: [{ naca: '0012' }], flow: { mach: 0.85, alpha: 1 } },
  'a sonic stream': { bodies: [{ naca: '0012' }], flow: { mach: 1 } },
  'a distant bow shock': { bodies: [ball(0.5)], flow: { mach: 1.2 } },
  'a vacuum in cut cells': { bodies: [ball(0.037, [0.31, -0.113])], flow: { mach: 8, alpha: 17 } },
  triangles: { bodies: [ball(0.5)], flow: { mach: 4 }, mesh: { type: 'unstructured' } },
  'a flat face and base': { bodies: [{ box: { min: [0, 0], max: [1, 1] } }], flow: { mach: 3 } },
  'shocks that cross': { bodies: [ball(0.5), ball(0.25, [1.2, 1.1])], flow: { mach: 3 } },
  'Mach 20': { bodies: [ball(0.5)], flow: { mach: 20 } },
};

export const shockChecks = {
  async 'wedge-and-cone'(judge, folder) {
    for (const [name, theory] of Object.entries({ wedge: wedgePressure, cone: conePressure })) {
      for (const mach of [2, 3, 6]) {
        const out = join(folder, `${name} ${mach}`);
        const summary = await run(example(name, [`flow.mach=${mach}`]), out);
        const points = range(71)
          .map((i) => 0.25 + i / 100)
          .map((x) => [x, 0.26796 * x]);
        const errors = probeRun(out, points).map(({ pressure }) =>
          Math.abs(pressure / theory(mach, HALF_ANGLE) - 1),
        );
        judge(
          `${name}, Mach ${mach}, largest error of the wall pressure from x = 0.25 to 0.95`,
          Math.max(...errors),
          0,
          0.01,
          cost(summary),
        );
      }
    }
  },

  async 'blunt-bodies'(judge, out) {
    for (const mach of [3, 6, 10]) {
      const set = [`flow.mach=${mach}`];
      await bluntBody(judge, out, 'cylinder', example('cylinder-mach6', set), 'cylinder');
      await bluntBody(judge, out, 'axisymmetric sphere', example('sphere-mach10', set), 'sphere');
    }
  },

  async 'blunt-sphere-3d'(judge, out) {
    for (const mach of [3, 6, 10]) {
      const input = parseCase(
        JSON.stringify({ bodies: [{ sphere: { radius: 0.5 } }], flow: { mach } }),
      );
      await bluntBody(judge, out, '3D sphere', input, 'sphere');
    }
  },

  async 'naca-transonic'(judge, folder) {
    const summary = await run(example('naca0012-transonic'), join(folder, 'naca0012-transonic'));
    judge('NACA 0012, Mach 0.8, Cl', summary.forces.cl, 0.34, 0.36, cost(summary));
    judge('NACA 0012, Mach 0.8, Cd', summary.forces.cd, ...within(0.0226, 0.03));
  },

  async 'awkward-shocks'(judge, out) {
    for (const [name, written] of Object.entries(AWKWARD)) {
      const summary = await run(parseCase(JSON.stringify({ name, ...written })), out);
      const { cd, cl } = summary.forces;
      judge(
        `${name}, residual`,
        summary.residual,
        0,
        1e-8,
        `Cd ${cd.toFixed(4)}, Cl ${cl.toFixed(4)} ${cost(summary)}`,
      );
    }
  },

  async 'shocks-idle'(judge, out) {
    const cases = [
      ['cylinder-re40', 0.1],
      ['cylinder-re40', 0.5],
      ['cylinder-inviscid', 0.38],
    ];
    for (const [name, mach] of cases) {
      const drags = [];
      for (const shocks of ['none', 'auto'])
        drags.push(
          (await run(example(name, [`flow.mach=${mach}`, `method.shocks=${shocks}`]), out)).forces
            .cd,
        );
      judge(
        `${name}, Mach ${mach}, change of Cd by shocks: auto`,
        Math.abs(drags[1] - drags[0]),
        0,
        1e-6,
      );
    }
  },
};
