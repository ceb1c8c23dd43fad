import { summariseMesh } from '../../solver/dg/mesh-summary.ts';
import { problemOf } from '../support/solve.ts';

/** Meshes a sphere in a process of its own, from the case to every element's rules and tables. */
const [wallSize, threads] = process.argv.slice(2).map(Number);
const start = performance.now();
const { discretisation } = problemOf(
  {
    bodies: [{ sphere: { radius: 0.5 } }],
    flow: { mach: 0.1 },
    domain: { min: [-4.03, -4.02, -4.01], max: [3.97, 3.98, 3.99] },
    mesh: { wallSize },
    solve: { scheme: 'ssprk53' },
  },
  threads,
);
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ ...summariseMesh(discretisation), seconds }));
