import { sideNames } from '../../solver/case/schema.ts';
import { discretise } from '../../solver/dg/discretisation.ts';
import { range } from '../../solver/numerics/arrays.ts';
import { along } from '../../solver/numerics/space.ts';
import { scalarProblem } from './scalars.ts';
import { seeded } from './shapes.ts';

const CELLS = { 2: 6, 3: 3, axisymmetric: 4 };

/**
 * Unit diffusion, held at 0 on every boundary, in a box of side 2 less a seeded ball, or for odd seeds a brick. Every third one passes a hair from
 * a node or a grid line, so that it leaves slivers.
 */
export function cutProblem(seed, { dimension = 2, mesh, method }) {
  const random = seeded(seed);
  const [axes, cells] = [range(dimension === 3 ? 3 : 2), CELLS[dimension]];
  const center = axes.map((k) => (dimension === 'axisymmetric' && k ? 0 : 0.2 * random() - 0.1));
  const node = axes.map((k) => (dimension === 'axisymmetric' ? 0.5 - 0.25 * k : 1 / 3));
  const offsets = node.map((x, k) => x - center[k]);
  const size = (onGrid) =>
    seed % 3 === 2 ? onGrid - 10 ** (-1 - 2 * random()) / cells : 0.4 + 0.3 * random();
  const halves = offsets.map(size);
  const body =
    seed % 2
      ? { box: { min: along(center, halves, -1), max: along(center, halves, 1) } }
      : {
          [dimension === 3 ? 'sphere' : 'circle']: { center, radius: size(Math.hypot(...offsets)) },
        };
  const sides = sideNames
    .slice(0, 2 * axes.length)
    .filter((side) => side !== 'ymin' || dimension !== 'axisymmetric');
  return scalarProblem({
    dimension,
    bodies: [{ ...body, wall: 'dirichlet' }],
    scalar: { diffusivity: 1 },
    domain: {
      min: axes.map((k) => (dimension === 'axisymmetric' && k ? 0 : -1)),
      max: axes.map(() => 1),
      boundaries: Object.fromEntries(sides.map((side) => [side, 'dirichlet'])),
    },
    mesh: { cells: axes.map(() => cells), ...mesh },
    method: { viscous: 'sipg', ...method },
    solve: { scheme: 'ssprk53' },
  });
}

/** The same problem with the degree that this function gives each element's number. */
export function withDegrees(problem, degreeOf) {
  const { mesh } = problem.discretisation;
  const degrees = mesh.elements.map((_, e) => degreeOf(e));
  const { method, solve } = problem.case;
  const discretisation = discretise(mesh, method.space, degrees, solve.scheme === 'newton');
  return { ...problem, discretisation };
}
