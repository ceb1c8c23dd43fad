import { availableParallelism } from 'node:os';
import { summariseMesh } from '../../solver/dg/mesh-summary.ts';
import { problemOf } from '../support/solve.ts';
import { compare } from './timing.ts';

/** From the case to every element's rules and tables, at the median of three. */
function timedMeshing(wallSize, threads) {
  const input = {
    bodies: [{ sphere: { radius: 0.5 } }],
    flow: { mach: 0.1 },
    domain: { min: [-4.03, -4.02, -4.01], max: [3.97, 3.98, 3.99] },
    mesh: { wallSize },
    solve: { scheme: 'ssprk53' },
  };
  const runs = [0, 1, 2].map(() => {
    const start = performance.now();
    const { elements, cut } = summariseMesh(problemOf(input, threads).discretisation);
    return { elements, cut, seconds: (performance.now() - start) / 1000 };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[1];
}

export function meshing() {
  console.log('\nMeshing a sphere at degree 2, with ten times the cut cells:');
  const threads = availableParallelism();
  const [small, large] = [1 / 10, 1 / 32].map((size) => {
    const { elements, cut, seconds } = timedMeshing(size, 1);
    return {
      elements,
      'cut cells': cut,
      'one thread, s': seconds,
      [`${threads} threads, s`]: timedMeshing(size, threads).seconds,
    };
  });
  compare(small, large);
}
