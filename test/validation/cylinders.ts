import { buildProblem } from '../../solver/run/problem.ts';
import { seeded } from '../support/shapes.ts';
import { cost, example, run, within } from './runs.ts';

export const cylinderChecks = {
  async re20(judge, out) {
    const summary = await run(example('cylinder-re20'), out);
    judge('Re 20, Cd', summary.forces.cd, 1.98, 2.06, cost(summary));
    judge('Re 20, wake length', summary.wakeLength, 0.89, 0.94);
  },

  async re40(judge, out) {
    const summary = await run(example('cylinder-re40'), out);
    judge('Re 40, Cd', summary.forces.cd, ...within(1.5, 0.01), cost(summary));
    judge('Re 40, wake length', summary.wakeLength, 2.2, 2.35);
    const portable = await run(example('cylinder-re40'), out, { backend: 'wasm' });
    judge(
      'Re 40, change of Cd on WebAssembly',
      Math.abs(portable.forces.cd - summary.forces.cd),
      0,
      1e-6,
      cost(portable),
    );
  },

  /** The default domain follows the body, so it is held while the body moves. */
  async shift(judge, out) {
    const { domain, mesh } = buildProblem(example('cylinder-re40')).case;
    const random = seeded(40);
    const shifts = [[0, 0], [0.5, 0.5], ...Array.from({ length: 4 }, () => [random(), random()])];
    const drags = [];
    for (const shift of shifts) {
      const overrides = [
        `domain=${JSON.stringify(domain)}`,
        `bodies.0.circle.center=[${shift.map((share) => share * mesh.wallSize)}]`,
      ];
      drags.push((await run(example('cylinder-re40', overrides), out)).forces.cd);
    }
    judge(
      'Re 40, spread of Cd over shifts within a cell',
      Math.max(...drags) / Math.min(...drags) - 1,
      0,
      0.003,
      drags.map((cd) => cd.toFixed(5)).join(' '),
    );
  },

  /** Benchmark 2D-1 of Schäfer and Turek, with Nabh's values. */
  async channel(judge, out) {
    for (const mach of [0.02, 0.01]) {
      const summary = await run(example('channel-cylinder', [`flow.mach=${mach}`]), out);
      judge(
        `Channel, Mach ${mach}, Cd`,
        summary.forces.cd,
        ...within(5.57954, 0.005),
        cost(summary),
      );
      judge(`Channel, Mach ${mach}, Cl`, summary.forces.cl, ...within(0.010619, 0.1));
    }
  },

  async inviscid(judge, out) {
    const summary = await run(example('cylinder-inviscid'), out);
    judge('Inviscid, Cd', summary.forces.cd, -1e-3, 1e-3, cost(summary));
    judge('Inviscid, Cl', summary.forces.cl, -1e-3, 1e-3);
  },

  async re100(judge, out) {
    const summary = await run(example('cylinder-re100'), out);
    judge('Re 100, Strouhal number', summary.strouhal, ...within(0.1648, 0.015), cost(summary));
    judge('Re 100, mean Cd', summary.forces.cd, ...within(1.319, 0.02));
    judge('Re 100, Cl rms', summary.clRms, ...within(0.2253, 0.03));
  },
};
