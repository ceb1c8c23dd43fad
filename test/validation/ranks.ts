import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCase, solverEntry } from '../../solver/index.ts';
import { forceGap, hasMpi, MPI_ENVIRONMENT } from '../support/ranks.ts';
import { example } from './runs.ts';

const explicit = (steps) => ['solve.scheme=ssprk53', `solve.maxSteps=${steps}`];
/** Newton's tolerance of 1e-8 is on the residual, and leaves this much in the forces. */
const SOLVED = 1e-6;

const CASES = [
  ['cylinder-re100', explicit(40), 1e-9],
  ['vortex-shock', ['solve.maxSteps=40'], 1e-9],
  ['sphere-re100', [...explicit(10), 'mesh.resolution=coarse'], 1e-9],
  ['dart', [...explicit(10), 'mesh.resolution=coarse'], 1e-9],
  ['cylinder-triangles', explicit(40), 1e-9],
  ['cylinder-re40', [], SOLVED],
  ['sphere-re100', ['mesh.resolution=coarse'], SOLVED],
  ['naca0012-turbulent', ['mesh.resolution=coarse', 'flow.alpha=0'], SOLVED],
];

/** With no bodies, the residual stands in for the forces. */
const gapOf = (a, b) => (a.forces ? forceGap(a, b) : Math.abs(b.residual / a.residual - 1));

const HOSTS = ['10.217.3.1', '10.217.3.2'];

/** Two network namespaces on a virtual cable, for the time of `body`. */
function withNamespaces(body) {
  const names = HOSTS.map((_, i) => `cutwater-${process.pid}-${i}`);
  const ip = (...args) => execFileSync('ip', args);
  try {
    for (const name of names) ip('netns', 'add', name);
    ip('-n', names[0], 'link', 'add', 'cable', 'type', 'veth', 'peer', 'cable', 'netns', names[1]);
    names.forEach((name, i) => {
      ip('-n', name, 'address', 'add', `${HOSTS[i]}/30`, 'dev', 'cable');
      for (const device of ['lo', 'cable']) ip('-n', name, 'link', 'set', device, 'up');
    });
    return body(names);
  } finally {
    for (const name of names) spawnSync('ip', ['netns', 'delete', name]);
  }
}

/** Open MPI starts its second host through a script that enters that namespace, under a name of its own. */
function runAcross(names, folder, name, settings) {
  const agent = join(folder, 'enter.sh');
  const enter = `exec ip netns exec ${names[1]} unshare --uts sh -c "hostname second; $*"`;
  writeFileSync(agent, `#!/bin/sh\nshift\n${enter}\n`, { mode: 0o755 });
  const sent = () =>
    Number(
      execFileSync('ip', [
        'netns',
        'exec',
        names[0],
        'cat',
        '/sys/class/net/cable/statistics/tx_bytes',
      ]),
    );
  const before = sent();
  const printed = execFileSync(
    'ip',
    [
      ...['netns', 'exec', names[0], 'mpirun', '-n', '2', '--host', HOSTS.join()],
      ...['--bind-to', 'none', '--mca', 'plm_rsh_agent', agent, '--mca', 'btl', 'tcp,self'],
      ...[
        process.execPath,
        solverEntry,
        'run',
        join(import.meta.dirname, `../../resources/examples/${name}.yaml`),
      ],
      ...['--out', join(folder, 'across'), '--threads', '1', '--json'],
      ...settings.flatMap((setting) => ['--set', setting]),
    ],
    {
      encoding: 'utf8',
      env: { ...process.env, ...MPI_ENVIRONMENT },
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  return { ...JSON.parse(printed), megabytes: (sent() - before) / 1e6 };
}

const solve = (folder, name, settings, ranks) =>
  runCase(example(name, [...settings, 'outputs.error=never']), {
    out: join(folder, 'ranks'),
    threads: 1,
    ranks,
  });

export const rankChecks = {
  async ranks(judge, folder) {
    if (!hasMpi) return console.log('Ranks were not checked: there is no MPI.');
    for (const [name, settings, tolerance] of CASES) {
      const one = await solve(folder, name, settings, 1);
      for (const ranks of [2, 4]) {
        const many = await solve(folder, name, settings, ranks);
        const iterations = [one, many].map(({ linearIterations }) => linearIterations);
        const note = iterations[0] ? `(${iterations.join(' and ')} linear iterations)` : '';
        judge(
          `${name}, ${one.scheme}, ${ranks} ranks from 1`,
          gapOf(one, many),
          0,
          tolerance,
          note,
        );
      }
    }
  },

  partitions(judge) {
    if (!hasMpi) return console.log('Partitions were not checked: there is no MPI.');
    const script = [process.execPath, join(import.meta.dirname, 'partition-ranks.ts'), '60'];
    const env = { ...process.env, ...MPI_ENVIRONMENT };
    const [one, ...others] = [
      script,
      ...['2', '7'].map((count) => [process.env.MPIRUN ?? 'mpirun', '-n', count, ...script]),
    ].map(([command, ...args]) =>
      JSON.parse(execFileSync(command, args, { env, encoding: 'utf8' })),
    );
    const differs = (sums, seed) =>
      sums.some((sum, i) => !(Math.abs(sum / one[seed][i] - 1) < 1e-11));
    const seeds = others.flatMap((prints) =>
      [...prints.keys()].filter((seed) => differs(prints[seed], seed)),
    );
    judge(
      `of ${one.length} random meshes on 2 and 7 ranks, those that differ`,
      seeds.length,
      0,
      0,
      seeds.join(),
    );
  },

  async namespaces(judge, folder) {
    if (!hasMpi || process.getuid?.() !== 0)
      return console.log('Namespaces were not checked: that needs Open MPI, and root.');
    for (const [name, settings, tolerance] of [CASES[0], CASES[5]]) {
      const one = await solve(folder, name, settings, 1);
      const two = withNamespaces((names) => runAcross(names, folder, name, settings));
      const note = `(${two.ranks} ranks, ${two.megabytes.toFixed(1)} MB over the cable)`;
      judge(
        `${name}, ${one.scheme}, across two namespaces`,
        forceGap(one, two),
        0,
        tolerance,
        note,
      );
    }
  },
};
