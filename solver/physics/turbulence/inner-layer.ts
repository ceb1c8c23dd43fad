import type { Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { range, total } from '../../numerics/arrays.ts';
import { gauss } from '../../numerics/quadrature.ts';
import { findRoot } from '../../numerics/roots.ts';
import { eddyRatio, KARMAN } from './spalart-allmaras.ts';

/** u+ in the model's own layer of constant stress, where the working variable is κ y+. */
export function innerVelocity(yPlus: number): number {
  const { nodes, weights } = gauss(8);
  let velocity = 0;
  for (let low = 0; low < yPlus; low = 2 * low + 4) {
    const width = Math.min(low + 4, yPlus - low);
    const slopes = nodes.map((x) => 1 / (1 + (eddyRatio(KARMAN * (low + x * width)) as number)));
    velocity += width * total(slopes.map((slope, q) => slope * weights[q]));
  }
  return velocity;
}

/** The series is in s = ln(1 + (Re / `KNEE`)²) / 2, drawn into [-1, 1]. It reaches y+ of a million. */
const KNEE = 100;
const [BEND, REACH] = [3, 13];
const TERMS = 10;

let series: number[] | undefined;

/** The Chebyshev coefficients of ln(y+ / u+) / s. */
function fitSeries(): number[] {
  const angles = range(TERMS).map((i) => (Math.PI * (i + 0.5)) / TERMS);
  const values = angles.map((angle) => {
    const share = ((1 + Math.cos(angle)) / 2) * (REACH / (REACH + BEND));
    const s = (BEND * share) / (1 - share);
    const reynolds = KNEE * Math.sqrt(Math.expm1(2 * s));
    const yPlus = findRoot((y) => y * innerVelocity(y) - reynolds, 0, reynolds + 1);
    return Math.log(yPlus ** 2 / reynolds) / s;
  });
  return range(TERMS).map(
    (n) => ((n ? 2 : 1) / TERMS) * total(values.map((value, i) => value * Math.cos(n * angles[i]))),
  );
}

/** y+ / u+, which is the shear over that of a laminar layer, from the square of Re = u y / ν. */
export function shearRatio(squaredReynolds: Expr): Expr {
  const s = math`0.5 * log(1 + ${squaredReynolds} * ${KNEE ** -2})`;
  const x = math`min(${(2 * (REACH + BEND)) / REACH} * ${s} / (${s} + ${BEND}) - 1, 1)`;
  const [first, ...rest] = (series ??= fitSeries());
  let [next, after]: Expr[] = [0, 0];
  for (const term of rest.toReversed())
    [next, after] = [math`${term} + 2 * ${x} * ${next} - ${after}`, next];
  return math`exp(${s} * (${first} + ${x} * ${next} - ${after}))`;
}
