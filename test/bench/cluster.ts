import { faceLayout } from '../../solver/dg/kernels/face-kernels.ts';
import { Tree } from '../../solver/mesh/tree.ts';
import { range } from '../../solver/numerics/arrays.ts';
import { partition } from '../../solver/parallel/partition.ts';
import { bestInTurn, box, stageTimer, STAGES, withSteppers } from './steps.ts';
import { announce, record } from './table.ts';
import { stageWork } from './work.ts';

/** Assumed, and not measured. Rates are in bytes per ns, and the latency is in ns. */
const NODE = { cores: 128, ranks: 16, memoryRate: 400, networkRate: 12.5, latency: 2000 };
/** 120³ cells of degree 3 have 553 million unknowns. An eighth of them is cut up, among an eighth of the ranks. */
const SIDE = 120;
const [POINTS, FACE_POINTS] = [64, 16];
/** Of each step: the stable step, the signal, and the clock of the checkpoints. */
const REDUCTIONS = 3;

/** The most faces and peers that any rank has, where so many share the tree's curve. */
function haloOf(tree, ranks) {
  const cells = tree.leaves();
  const owners = partition(
    cells.map(() => 1),
    ranks,
  );
  const rankOf = new Map(cells.map((cell, i) => [cell, owners[i]]));
  const beyond = range(ranks).map(() => []);
  for (const [cell, rank] of rankOf) {
    const others = range(6).map((side) => rankOf.get(tree.neighbour(cell, side)));
    beyond[rank].push(...others.filter((other) => other !== rank));
  }
  return {
    faces: Math.max(...beyond.map(({ length }) => length)),
    peers: Math.max(...beyond.map((others) => new Set(others).size)),
  };
}

export async function cluster() {
  announce(
    'A model of 553 million unknowns on a cluster. Only its work and its halos are measured',
  );
  const problem = box({ cells: 24 });
  const { bytes, time } = await withSteppers([{ problem, threads: 2 }], ([made]) => ({
    ...stageWork(made),
    time: 2 * bestInTurn([stageTimer(made)], 10)[0],
  }));
  record([
    {
      name: 'measured with two cores busy',
      'ns per point and core': time,
      'bytes per point': bytes,
    },
  ]);
  const point = Math.max(time, (bytes * NODE.cores) / NODE.memoryRate);
  const tree = new Tree(
    { min: [0, 0, 0], max: [1, 1, 1] },
    range(3).map(() => SIDE / 2),
    [true, true, true],
  );
  for (const nodes of [4, 16, 64, 256]) {
    const ranks = nodes * NODE.ranks;
    const { faces, peers } = haloOf(tree, ranks / 8);
    const sent = 8 * faces * FACE_POINTS * faceLayout(problem.equations).port;
    const work = (STAGES * point * POINTS * SIDE ** 3) / (nodes * NODE.cores);
    const messages = STAGES * (2 * peers * NODE.latency + (sent * NODE.ranks) / NODE.networkRate);
    const waiting = messages + REDUCTIONS * NODE.latency * Math.log2(ranks);
    record([
      {
        name: `MODEL, ${nodes} nodes`,
        'cells per rank': Math.round(SIDE ** 3 / ranks),
        'halo faces': faces,
        'ms per step': (work + waiting) / 1e6,
        'of that messages, %': (100 * waiting) / (work + waiting),
      },
    ]);
  }
}
