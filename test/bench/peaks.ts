import { Arena } from '../../solver/kernels/arena.ts';
import { findNativeBackend, wasmBackend } from '../../solver/kernels/backend.ts';
import { add, mul, sum } from '../../solver/kernels/expression.ts';
import { traceKernel } from '../../solver/kernels/tracer.ts';
import { range } from '../../solver/numerics/arrays.ts';
import { Team } from '../../solver/parallel/team.ts';
import { bestInTurn, box, stageTimer, withSteppers } from './steps.ts';
import { announce, record } from './table.ts';
import { stageWork } from './work.ts';

const [CHAINS, TURNS, DOUBLES] = [12, 5e6, 2 ** 25];

/** Independent chains of fused products, and a sum of two arrays into the first, in ns per operation and per byte. */
async function peakTimers(backend) {
  const { lanes } = backend;
  const arena = new Arena();
  const [a, b] = range(2).map(() => arena.doubles(DOUBLES));
  for (const { values } of [a, b]) values.fill(0.5);
  const chains = traceKernel('chains', lanes, (tracer) => {
    const factor = tracer.constant(b.position);
    const sums = range(CHAINS).map((i) => tracer.accumulator(i));
    tracer.loop(TURNS, () =>
      sums.forEach((each) => each.set(add(mul(each.get(), factor), factor))),
    );
    tracer.store(a.position, sum(sums.map((each) => each.get())));
  });
  const stream = traceKernel('stream', lanes, (tracer) => {
    const move = (i) =>
      tracer.store(
        add(a.position, i),
        add(tracer.load(add(a.position, i)), tracer.load(add(b.position, i))),
      );
    tracer.loop(DOUBLES, move, lanes);
  });
  const team = await Team.start(arena, backend, [[chains, stream]], 1);
  const amounts = [2 * CHAINS * TURNS * lanes, 24 * DOUBLES];
  return [chains, stream].map((kernel, i) => {
    const program = team.record([[{ thread: 0, kernel, parameters: {} }]]);
    return () => {
      const start = performance.now();
      team.run(program);
      return ((performance.now() - start) * 1e6) / amounts[i];
    };
  });
}

export async function peaks() {
  announce('3D at degree 3 on one core, beside what that core can do');
  const timers = await peakTimers(findNativeBackend() ?? wasmBackend);
  for (const equations of ['euler', 'navier-stokes']) {
    await withSteppers(
      [8, 24].map((cells) => ({ problem: box({ equations, cells }) })),
      (made) => {
        const [operation, byte, small, large] = bestInTurn(
          [...timers, ...made.map((run) => stageTimer(run))],
          10,
        );
        const { operations, bytes } = stageWork(made[0]);
        record([
          {
            equations,
            mesh: '8³',
            'operations per point': operations,
            'GFLOP/s': operations / small,
            peak: 1 / operation,
            'share, %': (100 * operations * operation) / small,
          },
          {
            equations,
            mesh: '24³',
            'bytes per point': bytes,
            'GB/s': bytes / large,
            peak: 1 / byte,
            'share, %': (100 * bytes * byte) / large,
          },
        ]);
      },
    );
  }
}
