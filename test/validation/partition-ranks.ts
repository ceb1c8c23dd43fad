import { patchArea } from '../../solver/mesh/faces.ts';
import { total } from '../../solver/numerics/arrays.ts';
import { joinLaunchedRanks, leaveRanks } from '../../solver/parallel/launch.ts';
import { ranks } from '../../solver/parallel/ranks.ts';
import { GRID, randomBody, seeded } from '../support/shapes.ts';
import { problemOf } from '../support/solve.ts';

/** Alone or under mpirun: prints, for each of some random meshes, sums that any change of an element or a face would alter. */
function randomCase(seed) {
  const random = seeded(seed + 5e5);
  const common = { initial: {}, method: { order: 0 }, solve: { scheme: 'ssprk53' } };
  const type = seed % 3 === 0 ? 'unstructured' : 'cartesian';
  const boundaries = seed % 2 ? { xmin: 'periodic' } : {};
  if (seed % 5 > 0) {
    const refine = [{ min: [-0.3, -0.3], max: [random(), random()], size: GRID.size / 2 }];
    const domain = { ...GRID.domain, boundaries };
    return {
      ...common,
      bodies: [randomBody(seed).body],
      domain,
      mesh: { type, cells: GRID.cells, refine },
    };
  }
  const shapes = [
    { sphere: { radius: 0.3 + 0.3 * random() } },
    { box: { min: [-0.5, -0.4, -0.02], max: [0.5, 0.4, 0.3 * random()] } },
  ];
  const body = {
    ...shapes[(seed / 10) & 1],
    rotate: [90 * random(), 90 * random(), 90 * random()],
  };
  const domain = { min: [-1, -1, -1], max: [1, 1, 1], boundaries };
  return {
    ...common,
    bodies: [body],
    domain,
    mesh: { type, cells: type === 'cartesian' ? [12, 12, 12] : [6, 6, 6] },
  };
}

function fingerprint({ discretisation: { mesh, elements } }) {
  const numberOf = (e) => 1 + (mesh.halo?.numberOf(e) ?? e);
  const own = mesh.faces.filter(({ left }) => left < elements.length);
  return ranks.sums([
    total(elements.map(({ volume }, e) => numberOf(e) * Math.cbrt(volume))),
    total(
      own.map(
        ({ left, right = left, patch }) =>
          Math.sqrt(numberOf(left) * numberOf(right)) * patchArea(patch),
      ),
    ),
    own.length,
  ]);
}

await joinLaunchedRanks();
const prints = Array.from({ length: Number(process.argv[2]) }, (_, seed) =>
  fingerprint(problemOf(randomCase(seed))),
);
if (ranks.isFirst) console.log(JSON.stringify(prints));
leaveRanks();
