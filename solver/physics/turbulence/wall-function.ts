import { dot, scale, sub, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import type { BoundaryCondition, BoundaryPoint } from '../boundary/condition.ts';
import { tangential } from '../boundary/walls.ts';
import { primitives, temperature } from '../gas.ts';
import type { ViscosityLaw } from '../viscous.ts';
import { flowPoint } from './conditions.ts';
import { shearRatio } from './inner-layer.ts';
import { KARMAN, TURBULENT_PRANDTL } from './spalart-allmaras.ts';
import { eddyPart, laminarPart, withEddy } from './variables.ts';

/** The u+ up to which heat is conducted as in a laminar layer. */
const CONDUCTING = 11;

interface Layer {
  /** The velocity along the wall and the temperature, on top of it. */
  velocity: Expr[];
  temperature: Expr;
  w: Expr;
  /** What the wall gives the gas. */
  shear: Expr[];
  heat: Expr;
  work: Expr;
}

function layerAt(point: BoundaryPoint, law: ViscosityLaw): Layer {
  const { gas, inside, given, normal } = flowPoint(point);
  const depth = eddyPart(point.given);
  const [flow, wall] = [primitives(gas, inside), primitives(gas, given)];
  const [velocity, ofWall] = [flow, wall].map((each) => tangential(each.velocity, normal));
  const slip = velocity.map((u, k) => sub(u, ofWall[k]));
  const T = temperature(gas, flow);
  const nu = math`${law(gas, T)} * (1 / ${flow.density})`;
  const squared = math`${dot(slip, slip)} * (${depth} / ${nu})^2`;
  const ratio = shearRatio(squared);
  // The 1 leaves the root a derivative where the gas stagnates.
  const reynolds = math`sqrt(${squared} + 1)`;
  const drag = math`${law(gas, T)} * ${ratio} / ${depth}`;
  const laminarShare = math`1 / sqrt(1 + ${reynolds} / ${ratio} * ${CONDUCTING ** -2})`;
  const prandtl = math`${TURBULENT_PRANDTL} + (${gas.prandtl} - ${TURBULENT_PRANDTL}) * ${laminarShare}`;
  const cp = math`${gas.gamma} * ${gas.gasConstant} / (${gas.gamma} - 1)`;
  const shear = scale(math`-${drag}`, slip);
  return {
    velocity,
    temperature: T,
    w: math`${KARMAN} * sqrt(${reynolds} * ${ratio}) * ${nu} / ${gas.eddyLength}`,
    shear,
    heat: math`${drag} * (${cp} * (${temperature(gas, wall)} - ${T}) / ${prandtl} - 0.5 * ${dot(slip, slip)})`,
    work: dot(shear, ofWall),
  };
}

/**
 * A wall that leaves its innermost layer to the law of the wall. The gas slips on top of that layer,
 * whose depth is given in place of the turbulent variable, and takes the shear and heat that the law
 * has for it. The distance to the wall counts from the layer's bottom.
 */
export function wallFunction(
  { flux }: BoundaryCondition,
  law: ViscosityLaw,
  conductsHeat: boolean,
): BoundaryCondition {
  return {
    flux,
    diffused(point) {
      const { velocity, w, temperature: T } = layerAt(point, law);
      return [point.inside[0], ...velocity, w, T];
    },
    viscousFlux(point, inner) {
      const { shear, heat, work } = layerAt(point, law);
      const pull = dot(point.normal, laminarPart(inner));
      const traction = shear.map((value, k) => math`${value} + ${pull} * ${point.normal[k]}`);
      const energy = conductsHeat ? math`${work} + ${heat}` : work;
      return [0, ...withEddy([...traction, energy], eddyPart(inner))];
    },
  };
}
