import { join } from 'node:path';
import { parseCase, runCase } from '../../solver/index.ts';
import { resumeRun } from '../../solver/run/resume.ts';
import { endTotals } from '../support/adapted.ts';
import { cost, example, run } from './runs.ts';

/** The same for every mesh, so that they differ by the mesh alone. */
const STEP = 'solve.timeStep=0.6';
const ROUND_OFF = 1e-13;
/** Implicit results depend on the threads within their tolerance, and the meshes on those results. */
const ALONE = { threads: 1 };

/** Each figure, and what a longer run might change of it. */
const figures = {
  'mean Cd': ({ forces, uncertainty }) => [forces.cd, uncertainty.cd],
  'Strouhal number': ({ strouhal, uncertainty }) => [strouhal, uncertainty.strouhal],
  'Cl rms': ({ clRms, uncertainty }) => [clRms, uncertainty.cl],
};

/** A cylinder that sheds into its own stream, which no mass enters or leaves. */
const periodicRow = (scheme) => ({
  bodies: [{ circle: { radius: 0.5 } }],
  flow: { mach: 0.3, reynolds: 100 },
  domain: { min: [-3, -3], max: [9, 3], boundaries: { xmin: 'periodic', ymin: 'periodic' } },
  mesh: { resolution: 'coarse', adapt: {} },
  solve: { scheme, endTime: 12, maxSteps: 1 },
  outputs: { snapshots: 0 },
});

export const adaptiveSheddingChecks = {
  async 'adaptive-shedding'(judge, out) {
    const start = join(out, 'fixed');
    const fixed = await run(example('cylinder-re100', [STEP]), start, ALONE);
    const adaptive = await run(example('cylinder-adaptive', [STEP]), out, ALONE);
    const finer = [STEP, 'mesh.resolution=fine', `initial.from=${JSON.stringify(start)}`];
    const fine = await run(example('cylinder-re100', finer), out, ALONE);
    for (const [name, figureOf] of Object.entries(figures)) {
      const [[truth, doubt], [usual], [found]] = [fine, fixed, adaptive].map(figureOf);
      const allowed = Math.abs(usual - truth) + doubt;
      const note = `(fixed ${usual.toPrecision(5)}, fine ${truth.toPrecision(5)} ± ${doubt.toPrecision(1)})`;
      judge(`Adaptive shedding, ${name}`, found, truth - allowed, truth + allowed, note);
    }
    const { meanUnknowns, peakUnknowns, massChange, changes } = adaptive.adaptation;
    const half = fixed.unknowns / 2;
    judge('Adaptive shedding, mean unknowns', meanUnknowns, 0, half, cost(adaptive));
    judge('Adaptive shedding, peak unknowns', peakUnknowns, 0, half, `(fine ${fine.unknowns})`);
    judge(`Adaptive shedding, most mass lost in ${changes} changes`, massChange, 0, ROUND_OFF);
  },

  async 'adaptive-mass'(judge, out) {
    for (const scheme of ['ssprk53', 'esdirk']) {
      await runCase(parseCase(JSON.stringify(periodicRow(scheme))), { out, ...ALONE });
      const before = endTotals(out);
      const { status, adaptation, steps } = await resumeRun(out, {
        set: ['solve.maxSteps=null'],
        ...ALONE,
      });
      if (status !== 'finished') throw new Error(`The periodic row ended as ${status}`);
      const after = endTotals(out);
      const note = `(${adaptation.changes} changes of mesh, ${steps} steps)`;
      // Implicit stages keep the energy only to their tolerance, on any mesh.
      const kept = scheme === 'ssprk53' ? { mass: 0, energy: 3 } : { mass: 0 };
      for (const [name, v] of Object.entries(kept)) {
        const drift = Math.abs(after[v] / before[v] - 1);
        judge(`Periodic row, ${scheme}, drift of ${name}`, drift, 0, 10 * ROUND_OFF, note);
      }
    }
  },
};
