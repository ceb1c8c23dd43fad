import { findNativeBackend } from '../../solver/kernels/backend.ts';
import { flexiTimer, yardstickTimer } from './peers.ts';
import { bestInTurn, box, stageTimer, stageTimes, withSteppers } from './steps.ts';
import { announce, record } from './table.ts';

/** FLEXI's release build on the 8³ box, per solution point and stage, in yardsticks. */
const FLEXI_BASELINE = { euler: 62, 'navier-stokes': 160 };
const EQUATIONS = Object.keys(FLEXI_BASELINE);

const backends = () => (findNativeBackend() ? ['native', 'wasm'] : ['wasm']);

export async function throughput({ peers, flexi, 'flexi-mesh': mesh }) {
  announce('8³ cells of degree 3 on one core, per point and stage, in turn with the peers');
  const yardstick = yardstickTimer(peers);
  const builds = flexi.map((binary) => flexiTimer(binary, mesh));
  for (const equations of EQUATIONS) {
    const peer = builds.find((build) => build.equations === equations)?.timer;
    const runs = backends().map((backend) => ({ problem: box({ equations }), backend }));
    const [unit, theirs, ...ours] = await withSteppers(runs, (made) => {
      const timers = made
        .map((run) => stageTimer(run))
        .map((timer) => () => bestInTurn([timer], 4)[0]);
      return bestInTurn([...[yardstick, peer].map((timer) => timer ?? (() => NaN)), ...timers], 10);
    });
    const known = (value) => value || undefined;
    const baseline = FLEXI_BASELINE[equations];
    record([
      ...runs.map(({ backend }, i) => ({
        equations,
        backend,
        ns: ours[i],
        yardsticks: known(ours[i] / unit),
        'times the baseline': known((baseline * unit) / ours[i]),
        'times FLEXI here': known(theirs / ours[i]),
      })),
      {
        equations,
        peer: 'FLEXI, the baseline',
        yardsticks: baseline,
        'yardstick, ns': known(unit),
      },
      ...(peer
        ? [{ equations, peer: 'FLEXI here', ns: theirs, yardsticks: known(theirs / unit) }]
        : []),
    ]);
  }
}

/** Cells along an axis for about 30,000 points. */
const cellsFor = (dimension, points) => Math.round((32_768 / points) ** (1 / dimension));

export async function kinds() {
  announce('Navier-Stokes on one core, in ns per point or basis function and stage');
  const cases = [
    ...[1, 2].map((dimension) => [
      'tensor',
      { dimension, order: 3, cells: cellsFor(dimension, 4 ** dimension) },
    ]),
    ...[1, 2, 3, 4, 5].map((order) => [
      'tensor',
      { dimension: 3, order, cells: cellsFor(3, (order + 1) ** 3) },
    ]),
    ...[2, 3].flatMap((dimension) => [
      ['total degree', { dimension, order: 2, space: 'total', cells: [0, 0, 72, 15][dimension] }],
      [
        'simplices',
        {
          dimension,
          order: 2,
          space: 'total',
          type: 'unstructured',
          cells: [0, 0, 48, 8][dimension],
        },
      ],
    ]),
  ];
  for (const [kind, settings] of cases) {
    const problem = box(settings);
    const times = await stageTimes(
      backends().map((backend) => ({ problem, backend })),
      6,
    );
    const name = `${settings.dimension}D, degree ${settings.order}`;
    record([
      { name, kind, ...Object.fromEntries(backends().map((backend, i) => [backend, times[i]])) },
    ]);
  }
}

export async function size() {
  announce('3D at degree 3 on one core, in ns per point and stage');
  for (const equations of EQUATIONS) {
    const problems = [8, 24].map((cells) => box({ equations, cells }));
    for (const backend of backends()) {
      const [small, large] = await stageTimes(problems.map((problem) => ({ problem, backend })));
      record([{ equations, backend, '8³': small, '24³': large, ratio: large / small }]);
    }
  }
}
