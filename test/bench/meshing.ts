import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { announce } from './table.ts';
import { compare, mediansInTurn } from './timing.ts';

export function meshing() {
  announce('Meshing a sphere at degree 2, with ten times the cut cells:');
  const script = join(import.meta.dirname, 'meshing-run.ts');
  const runs = mediansInTurn(
    [1 / 10, 1 / 32].flatMap((size) =>
      [1, availableParallelism()].map((threads) => [process.execPath, script, size, threads]),
    ),
  );
  const [small, large] = [runs.slice(0, 2), runs.slice(2)].map(([one, all]) => ({
    elements: one.elements,
    'cut cells': one.cut,
    'one thread, s': one.seconds,
    'all threads, s': all.seconds,
  }));
  compare(small, large);
}
