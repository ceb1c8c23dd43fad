import { scalarField } from '../../solver/case/formula.ts';
import { project } from '../../solver/dg/solution.ts';
import { errorNorm } from '../../solver/post/entropy.ts';
import { sourceOf } from './exact-flows.ts';
import { problemOf, solve } from './solve.ts';

/** A case on the half plane above the axis, with this condition on its other sides. */
export function aboutAxis(written, side = 'fixed') {
  return {
    dimension: 'axisymmetric',
    domain: {
      min: [-1, 0],
      max: [1, 1],
      boundaries: { xmin: side, xmax: side, ymin: 'symmetry', ymax: side },
    },
    ...written,
  };
}

/**
 * The error of a manufactured flow past an isothermal, no-slip sphere. Its source is that of the
 * Cartesian equations in 3D, so it shares no term of axisymmetry with the solver.
 */
export async function revolvedError(order, cells, { viscous = 'br2', mu = 0.02 } = {}) {
  const wall = '(1 - exp(0.16 - (x - 0.03)^2 - y^2))';
  const density = '(1 + 0.1 * sin(2 * x) * cos(2 * y))';
  const initial = {
    density,
    velocity: [`${wall} * (0.7 + 0.2 * cos(x + y^2))`, `${wall} * 0.3 * sin(2 * y) * cos(x + 1)`],
    pressure: `${density} * (1 + 0.2 * ${wall} * cos(2 * y) * sin(x + 1))`,
  };
  const problem = problemOf(
    aboutAxis({
      bodies: [
        {
          circle: { radius: 0.4, center: [0.03, 0] },
          wall: { type: 'isothermal', temperature: 1 },
        },
      ],
      initial,
      gas: { mu, viscosity: 'power-law' },
      mesh: { cells: [2 * cells, cells] },
      method: { order, viscous },
    }),
  );
  const fields = [initial.density, ...initial.velocity, initial.pressure].map((formula) =>
    scalarField(formula),
  );
  const exact = (point) => fields.map((field) => field(point));
  const turned = ([x, y, z]) => {
    const radius = Math.hypot(y, z);
    const [rho, u, v, p] = exact([x, radius]);
    return [rho, u, (v * y) / radius || 0, (v * z) / radius || 0, p];
  };
  const inSpace = sourceOf(turned, (T) => mu * T ** 0.78, 0.72);
  const source = project(problem.discretisation, 4, ([x, y]) => inSpace([x, y, 0]).toSpliced(3, 1));
  const { status, field } = await solve({ ...problem, source }, { backend: 'wasm' });
  if (status !== 'converged') throw new Error(`The manufactured flow ended as ${status}`);
  return errorNorm(field, problem.discretisation.mesh, (flow, point) => {
    const found = [flow.density, ...flow.velocity, flow.pressure];
    return Math.hypot(...exact(point).map((value, v) => value - found[v]));
  });
}
