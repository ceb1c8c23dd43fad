import { join } from 'node:path';
import { parseCase, probeRun, runCase } from '../../solver/index.ts';
import { bareShare, exactCouette, slipCouette } from '../support/slip-couette.ts';
import { cost, example, run, within } from './runs.ts';

const caseOf = (written) => parseCase(JSON.stringify(written));

/** Between spheres of radii 0.5 and 1 at temperatures 2 and 1, with R = 1 and a constant viscosity. */
async function conduction(judge, folder, label, more) {
  const sphere = (radius, temperature) => ({
    sphere: { radius },
    wall: { type: 'isothermal', temperature },
  });
  const summary = await run(
    caseOf({
      bodies: [sphere(0.5, 2), { ...sphere(1, 1), fluid: 'inside' }],
      initial: { density: 'sqrt(x^2 + y^2 + z^2)' },
      gas: { mu: 0.1 },
      ...more,
    }),
    join(folder, 'conduction'),
  );
  const conductivity = (0.1 * 3.5) / 0.72;
  const [inner, outer] = summary.heat.bodies;
  const power = within(4 * Math.PI * conductivity, 0.005);
  judge(`Conduction, ${label}, heat from the inner sphere`, -inner.total, ...power, cost(summary));
  judge(`Conduction, ${label}, heat into the outer one`, outer.total, ...power);
  judge(`Conduction, ${label}, peak flux`, -inner.peakFlux, ...within(4 * conductivity, 0.03));
}

async function couette(judge, folder, dimension, viscous) {
  const flow = { mach: 0.8, knudsen: 0.05, temperature: 250 };
  const out = join(folder, 'couette');
  const method = { order: 3, viscous };
  const summary = await run(
    caseOf(slipCouette({ flow, temperature: 300, dimension, method })),
    out,
  );
  const [{ pressure, velocity }] = probeRun(out, [[0.3, 0.08, 0.4].slice(0, dimension)]);
  const slip = bareShare({ knudsen: flow.knudsen, pressure, stream: 250, wall: 300 });
  const exact = exactCouette(summary.flow, slip, 1.2);
  const label = `Couette flow with slip, ${dimension}D, ${viscous}`;
  judge(`${label}, velocity`, velocity[0], ...within(exact.velocity(0.08), 1e-4));
  judge(`${label}, heat flux`, -summary.heat.meanFlux, ...within(-exact.heatFlux, 1e-4));
}

/** At a fixed Reynolds number, Kn falls with the Mach number, and diatomic slip as its root. */
async function slipLimit(judge, folder, label, dimension) {
  const gaps = [];
  for (const mach of [0.1, 0.01, 0.001]) {
    const drags = [];
    for (const wall of ['isothermal', 'langmuir']) {
      const bodies = [{ circle: { radius: 0.5 }, wall }];
      const flow = { mach, reynolds: 20, temperature: 293 };
      const input = caseOf({ dimension, bodies, flow, mesh: { resolution: 'coarse' } });
      drags.push((await run(input, join(folder, 'limit'))).forces.cd);
    }
    gaps.push(1 - drags[1] / drags[0]);
  }
  const note = `(slip lowers Cd by ${gaps.map((gap) => (100 * gap).toPrecision(3)).join(', ')} %)`;
  judge(
    `${label}, Re 20, power of Kn in the change of Cd`,
    Math.log10(gaps[1] / gaps[2]),
    0.47,
    0.53,
    note,
  );
}

/** Table II of Xiao et al.: Maslach's measurement, and their own drag by each stabilisation. */
const CYLINDERS = [
  { knudsen: 0.016, measured: 1.55, paper: { extension: 1.563, scaling: 1.561 } },
  { knudsen: 0.08, measured: 1.63, paper: { extension: 1.649, scaling: 1.647 } },
];

/** A run that does not converge has no drag. */
async function cylinderDrag(folder, { knudsen, measured }, ...overrides) {
  const settings = [`flow.knudsen=${knudsen}`, 'solve.maxSteps=100', ...overrides];
  const summary = await runCase(example('cylinder-rarefied', settings), {
    out: join(folder, 'cylinder'),
  });
  const cd = summary.status === 'converged' ? summary.forces.cd : NaN;
  return {
    cd,
    note: `${(100 * (cd / measured - 1)).toFixed(1)} % from the measured ${measured} ${cost(summary)}`,
  };
}

/** Each mesh is held to the finest one with extension, and set beside the experiment and the paper. */
async function rarefiedCylinder(judge, folder) {
  const finest = new Map();
  const compare = async (cylinder, stabilisation, resolution) => {
    const { knudsen, paper } = cylinder;
    const { cd, note } = await cylinderDrag(
      folder,
      cylinder,
      `method.stabilisation=${stabilisation}`,
      `mesh.resolution=${resolution}`,
    );
    const line = `${note}; the paper has ${paper[stabilisation]}`;
    const label = `Cylinder, Mach 5.92, Kn ${knudsen}, ${stabilisation}, ${resolution}, Cd`;
    if (finest.has(knudsen)) return judge(label, cd, ...within(finest.get(knudsen), 0.005), line);
    finest.set(knudsen, cd);
    console.log(`     ${label}: ${cd.toFixed(5)}, ${line}`);
  };
  for (const cylinder of CYLINDERS) {
    for (const resolution of ['fine', 'medium', 'coarse'])
      await compare(cylinder, 'extension', resolution);
    const { cd, note } = await cylinderDrag(
      folder,
      cylinder,
      'reference.length=0.5',
      'reference.area=1',
    );
    const label = `Cylinder, Mach 5.92, Kn ${cylinder.knudsen} on the radius, Cd below that on the diameter`;
    judge(label, cd, 0, finest.get(cylinder.knudsen), note);
  }
  for (const resolution of ['coarse', 'medium', 'fine'])
    for (const cylinder of CYLINDERS) await compare(cylinder, 'scaling', resolution);
}

export const rarefiedChecks = {
  'rarefied-cylinder': rarefiedCylinder,

  async 'wall-heat'(judge, folder) {
    await conduction(judge, folder, 'axisymmetric', { dimension: 'axisymmetric' });
    await conduction(judge, folder, '3D', {
      domain: {
        min: [-1.01, 0, 0],
        max: [1.01, 1.01, 1.01],
        boundaries: { ymin: 'symmetry', zmin: 'symmetry' },
      },
      mesh: { cells: [12, 6, 6] },
    });
  },

  async slip(judge, folder) {
    for (const dimension of [2, 3])
      for (const viscous of ['br1', 'br2']) await couette(judge, folder, dimension, viscous);
    await slipLimit(judge, folder, 'Cylinder', 2);
    await slipLimit(judge, folder, 'Sphere', 'axisymmetric');
  },
};
