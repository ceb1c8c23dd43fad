import { scalarField } from '../../solver/case/formula.ts';
import { project } from '../../solver/dg/solution.ts';
import { innerProduct, total } from '../../solver/numerics/arrays.ts';
import { errorNorm } from '../../solver/post/entropy.ts';
import { problemOf, solve } from './solve.ts';

const GAMMA = 1.4;

/** These runs start from the exact flow, so five orders take an explicit one far below its error. */
const settings = (scheme) => ({ scheme, tolerance: scheme === 'ssprk53' ? 1e-5 : undefined });

/** The isentropic vortex between radii 1 and 1.384, at Mach 2.25 on the inner wall (Aftosmis et al., 1994). */
export async function supersonicVortexError(order, cells, scheme = 'auto') {
  const density = '(1 + 0.2 * 2.25^2 * (1 - 1 / (x^2 + y^2)))^2.5';
  const problem = problemOf({
    bodies: [
      { circle: { radius: 1 } },
      { subtract: [{ box: { min: [-1, -1], max: [2, 2] } }, { circle: { radius: 1.384 } }] },
    ],
    initial: {
      density,
      velocity: ['2.25 * y / (x^2 + y^2)', '-2.25 * x / (x^2 + y^2)'],
      pressure: `(${density})^1.4 / 1.4`,
    },
    domain: { min: [0, 0], max: [1.43, 1.43], boundaries: { xmin: 'inflow', ymin: 'outflow' } },
    mesh: { cells: [cells, cells] },
    method: { order },
    solve: settings(scheme),
  });
  const { status, field } = await solve(problem);
  if (status !== 'converged') throw new Error(`The vortex ended as ${status}`);
  const exact = scalarField(density);
  return errorNorm(
    field,
    problem.discretisation.mesh,
    (flow, point) => flow.density - exact(point),
  );
}

/** An eighth-order central difference of a function with several values. */
function derivative(f, point, axis, h = 0.02) {
  const terms = [4 / 5, -1 / 5, 4 / 105, -1 / 280].map((weight, i) => {
    const [ahead, behind] = [1, -1].map((sign) =>
      f(point.with(axis, point[axis] + sign * (i + 1) * h)),
    );
    return ahead.map((value, v) => (weight * (value - behind[v])) / h);
  });
  return terms.reduce((sum, term) => sum.map((value, v) => value + term[v]));
}

/** The steady Navier-Stokes source of a flow, written apart from the solver's physics. */
export function sourceOf(flowAt, viscosityAt, prandtl) {
  const diffused = (point) => {
    const flow = flowAt(point);
    return [...flow.slice(1, -1), flow.at(-1) / flow[0]];
  };
  const flux = (point, axis) => {
    const [density, ...u] = flowAt(point);
    const p = u.pop();
    const slopes = u.map((_, k) => derivative(diffused, point, k));
    const mu = viscosityAt(p / density);
    const bulk = (2 / 3) * total(slopes.map((row, k) => row[k]));
    const stress = u.map(
      (_, k) => mu * (slopes[axis][k] + slopes[k][axis] - (k === axis ? bulk : 0)),
    );
    const heat = ((mu * GAMMA) / (GAMMA - 1) / prandtl) * slopes[axis].at(-1);
    const enthalpy = (GAMMA / (GAMMA - 1)) * p + (density * innerProduct(u, u)) / 2;
    return [
      density * u[axis],
      ...u.map((value, k) => density * value * u[axis] + (k === axis ? p : 0) - stress[k]),
      enthalpy * u[axis] - innerProduct(u, stress) - heat,
    ];
  };
  return (point) =>
    point
      .map((_, axis) => derivative((place) => flux(place, axis), point, axis))
      .reduce((sum, terms) => sum.map((value, v) => value + terms[v]));
}

const viscosityLaws = {
  constant: () => 1,
  'power-law': (T) => T ** 0.78,
  sutherland: (T) => (T ** 1.5 * (1 + 110.4 / 288.15)) / (T + 110.4 / 288.15),
};

/** The error over all primitive variables of a manufactured flow past an isothermal, no-slip circle. */
export async function manufacturedError(
  order,
  cells,
  { scheme = 'auto', viscosity = 'power-law', flux = 'hllc', mu = 0.02, viscous } = {},
) {
  const wall = '(1 - exp(0.16 - (x - 0.03)^2 - (y + 0.02)^2))';
  const density = '(1 + 0.1 * sin(2 * x + y))';
  const initial = {
    density,
    velocity: [`${wall} * (0.7 + 0.2 * cos(x - 2 * y))`, `${wall} * 0.3 * sin(2 * x + y + 1)`],
    pressure: `${density} * (1 + 0.2 * ${wall} * cos(2 * y + x))`,
  };
  const problem = problemOf({
    bodies: [
      {
        circle: { radius: 0.4, center: [0.03, -0.02] },
        wall: { type: 'isothermal', temperature: 1 },
      },
    ],
    initial,
    gas: { mu, viscosity },
    domain: {
      min: [-1, -1],
      max: [1, 1],
      boundaries: { xmin: 'fixed', xmax: 'fixed', ymin: 'fixed', ymax: 'fixed' },
    },
    mesh: { cells: [cells, cells] },
    method: { order, flux, viscous },
    solve: settings(scheme),
  });
  const fields = [initial.density, ...initial.velocity, initial.pressure].map((formula) =>
    scalarField(formula),
  );
  const exact = (point) => fields.map((field) => field(point));
  const source = project(
    problem.discretisation,
    4,
    sourceOf(exact, (T) => mu * viscosityLaws[viscosity](T), 0.72),
  );
  const { status, field } = await solve({ ...problem, source });
  if (status !== 'converged') throw new Error(`The manufactured flow ended as ${status}`);
  return errorNorm(field, problem.discretisation.mesh, (flow, point) => {
    const found = [flow.density, ...flow.velocity, flow.pressure];
    return Math.hypot(...exact(point).map((value, v) => value - found[v]));
  });
}

/** The least-squares slope of log error against log cell size. */
export function convergenceOrder(cells, errors) {
  const [xs, ys] = [cells.map((n) => -Math.log(n)), errors.map(Math.log)];
  const mean = xs.reduce((a, b) => a + b) / xs.length;
  return (
    xs.reduce((sum, x, i) => sum + (x - mean) * ys[i], 0) /
    xs.reduce((sum, x) => sum + (x - mean) ** 2, 0)
  );
}
