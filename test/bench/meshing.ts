import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { compare, timed } from './timing.ts';

export function meshing() {
  console.log('\nMeshing a sphere at degree 2, with ten times the cut cells:');
  const script = join(import.meta.dirname, 'meshing-run.ts');
  const teams = [1, availableParallelism()];
  const sizes = [1 / 10, 1 / 32];
  // The sizes take turns, so that a change in the machine's speed falls on both.
  const rounds = [0, 1, 2].map(() =>
    sizes.map((size) => teams.map((threads) => timed([process.execPath, script, size, threads]))),
  );
  const [small, large] = sizes.map((_, i) => {
    const median = (team) => rounds.map((runs) => runs[i][team].seconds).sort((a, b) => a - b)[1];
    const { elements, cut } = rounds[0][i][0];
    return { elements, 'cut cells': cut, 'one thread, s': median(0), 'all threads, s': median(1) };
  });
  compare(small, large);
}
