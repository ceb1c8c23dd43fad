import { Linearisation } from '../../solver/dg/jacobian/linearisation.ts';
import { Operator } from '../../solver/dg/operator.ts';
import { norm } from '../../solver/numerics/arrays.ts';
import { initialSolution } from '../../solver/run/initial.ts';
import { seeded } from './shapes.ts';
import { problemOf, withEngine } from './solve.ts';

const isothermal = { type: 'isothermal', temperature: 1.1 };

/** Sets of sides that between them have every condition. */
export const SIDES = {
  open: { xmin: 'inflow', xmax: 'outflow', ymin: 'farfield', ymax: 'fixed' },
  closed: { xmin: 'periodic', ymin: 'symmetry', ymax: isothermal },
};

/** A flow with no symmetry, over cut, merged and hanging cells. `speed` 2 is partly supersonic. */
export function unevenCase({ sides = 'open', wall = 'adiabatic', speed = 0.4, gas, method }) {
  return {
    bodies: [
      {
        circle: { radius: 0.33, center: [0.04, -0.03] },
        wall: wall === 'isothermal' ? isothermal : wall,
      },
    ],
    initial: {
      density: '1 + 0.2 * sin(2 * x + y)',
      velocity: [`${speed} * (0.7 + 0.3 * cos(x - 2 * y))`, `${speed} * 0.4 * sin(2 * x + y + 1)`],
      pressure: '1 + 0.2 * cos(2 * y + x)',
    },
    gas,
    domain: { min: [-1, -1], max: [1, 1], boundaries: SIDES[sides] },
    mesh: { cells: [6, 6], refine: [{ min: [-1, -1], max: [0, 0], size: 0.2 }] },
    method: { order: 2, ...method },
  };
}

/** A state whose traces differ across every face, and a direction. */
function roughState(problem) {
  const random = seeded(5);
  const state = initialSolution(problem).map((value) => value + 0.004 * (random() - 0.5));
  return { state, direction: state.map(() => random() - 0.5) };
}

const asProblem = (written) => (written.discretisation ? written : problemOf(written));

const relativeGap = (a, b) => norm(a.map((value, i) => value - b[i])) / norm(b);

/** How far the exact product is from central differences of the plain operator's rate. */
export async function productError(written, backend) {
  const problem = asProblem(written);
  const { state, direction } = roughState(problem);
  const plain = await Operator.create(problem, backend, 1);
  const tangent = new Linearisation(problem, backend.lanes, 1);
  await tangent.operator.start(backend);
  const step = 1e-8;
  const [ahead, behind] = [step, -step].map((h) => {
    const rate = new Float64Array(state.length);
    plain.load(state.map((value, i) => value + h * direction[i]));
    plain.evaluate(rate);
    return rate;
  });
  const ones = state.map(() => 1);
  const all = {
    indices: Int32Array.from(state.keys()),
    elements: new Int32Array(state.length),
    columnScales: ones,
    rowScales: ones,
  };
  const product = new Float64Array(state.length);
  tangent.evaluate(state, state.slice(), new Float64Array(problem.discretisation.elements.length));
  tangent.multiply(all, new Float64Array(1), direction, product);
  await Promise.all([plain.close(), tangent.operator.close()]);
  return relativeGap(
    product,
    ahead.map((value, i) => (behind[i] - value) / (2 * step)),
  );
}

/** For each subspace, how far the product with the assembled blocks is from the exact one. */
export function assemblyErrors(written, options, prepare) {
  const problem = asProblem(written);
  return withEngine(problem, options, ({ core: system }) =>
    system.subspaces.map((subspace) => {
      const { state, direction } = roughState(problem);
      const { matrix, plan } = subspace.level;
      prepare?.(system);
      system.shifts.fill(0.7);
      system.assemble(subspace, state);
      const input = direction.subarray(0, subspace.indices.length);
      const [exact, assembled] = [input.slice(), input.map(() => 0)];
      system.map(subspace, system.evaluate(state)).multiply(input, exact);
      matrix.pattern.forEach((row, e) => {
        for (const other of row) {
          for (let i = 0; i < plan.sizes[e]; i++) {
            for (let j = 0; j < plan.sizes[other]; j++)
              assembled[subspace.starts[e] + i] +=
                matrix.entry(e, other, i, j) * input[subspace.starts[other] + j];
          }
        }
      });
      return relativeGap(assembled, exact);
    }),
  );
}
