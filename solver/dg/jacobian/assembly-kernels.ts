import { jacobian } from '../../kernels/derivative.ts';
import { add, dot, mean, mul, neg, scale, sub, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { sumOver } from '../../kernels/grid.ts';
import type { Index } from '../../kernels/tracer.ts';
import { chunks, range } from '../../numerics/arrays.ts';
import { unitVector } from '../../numerics/space.ts';
import type { BoundaryCondition } from '../../physics/boundary/condition.ts';
import type { Diffusion } from '../../physics/equations.ts';
import type { State, Vector } from '../../physics/gas.ts';
import { netFlux } from '../kernels/face-kernels.ts';
import { diffusedWithGradient } from '../kernels/viscous-schemes.ts';
import {
  assemblyKernel,
  depositCoupling,
  PointMatrices,
  SIDE,
  type AssemblyKernel,
  type AssemblyShape,
  type Frame,
  type Side,
} from './assembly-frame.ts';

/** The diffused variables and their gradient, from a side's state and slopes. */
function diffusedAt(
  { gas, equations }: Frame,
  diffusion: Diffusion,
  side: Side,
  at: Vector,
): ReturnType<typeof diffusedWithGradient> {
  const slopes = scale(side.number('scale'), at.slice(equations.variables));
  return diffusedWithGradient(diffusion, gas, at.slice(0, equations.variables), slopes);
}

/** The derivative of ∫ ∇φ · F and of the hoop source, and the shift of the diagonal. */
function volumeTerms(frame: Frame): void {
  const { tracer, equations, gas, points, stateParts } = frame;
  const { dimension, variables, diffusion } = equations;
  const side = frame.side(0, 0);
  const parts = range(1 + dimension).slice(frame.isAxisymmetric ? 0 : 1);
  const derivatives = new PointMatrices(frame, stateParts * parts.length * variables ** 2);
  tracer.loop(points, (point) => {
    const weight = mul(side.weight(point), side.number('scale'));
    const fluxes = (at: Vector): Expr[] => {
      const diffused = diffusion && diffusedAt(frame, diffusion, side, at);
      const [state, hoop] = [at.slice(0, variables), side.hoop(point)];
      return parts.flatMap((part) => {
        if (part === 0) {
          const viscous = diffused
            ? diffusion.hoopFlux(gas, diffused.values, diffused.gradient, hoop)
            : [];
          return scale(
            mul(side.weight(point), hoop),
            netFlux(equations.hoopFlux(gas, state), viscous),
          );
        }
        const normal = scale(weight, unitVector(dimension, part - 1));
        const viscous = diffused
          ? diffusion.flux(gas, diffused.values, diffused.gradient, normal, hoop)
          : [];
        return netFlux(equations.flux(gas, state, normal), viscous);
      });
    };
    derivatives.set(point, jacobian(fluxes, side.state(point)));
  });
  depositCoupling(frame, {
    test: side,
    trial: side,
    parts,
    derivatives,
  });
  const shift = mul(side.number('rowScale'), side.number('shift'));
  tracer.loop(mul(side.active, variables), (i) => {
    const diagonal = mul(i, add(tracer.parameter('height'), 1));
    tracer.deposit(
      side.block.map((block) => add(block, diagonal)),
      0,
      shift,
    );
  });
}

/** What differs between an interior face and a boundary, given the state on each side. */
interface FacePhysics {
  flux(states: State[]): Vector;
  common(diffusion: Diffusion, states: State[]): Vector;
  passes(states: State[], viscous: Vector): Vector;
}

function facePhysics(
  frame: Frame,
  condition: BoundaryCondition | undefined,
  point: Index,
  normal: Vector,
): FacePhysics {
  const { tracer, gas, equations } = frame;
  if (!condition) {
    return {
      flux: ([own, other]) => equations.riemann(gas, own, other, normal),
      common: (diffusion, [own, other]) =>
        mean(diffusion.variables(gas, own), diffusion.variables(gas, other)),
      passes: (_, viscous) => viscous,
    };
  }
  const starts = frame
    .positions(1, SIDE.state)
    .map((start) => add(start, mul(point, equations.variables)));
  const given = range(equations.variables).map((v) => tracer.gather(starts, v));
  return {
    flux: ([inside]) => condition.flux({ gas, inside, given, normal }),
    common: (_, [inside]) => condition.diffused({ gas, inside, given, normal }),
    passes: ([inside], viscous) => condition.viscousFlux({ gas, inside, given, normal }, viscous),
  };
}

/** The derivative of one face's terms in one element's equations, with BR2 for the viscous ones. */
function faceTerms(frame: Frame, condition?: BoundaryCondition): void {
  const { tracer, scratch, equations, gas, points, stateParts } = frame;
  const { dimension, variables, diffusion } = equations;
  const sides = range(condition ? 1 : 2).map((side) => frame.side(side, points));
  const [own] = sides;
  const [count, width] = [diffusion?.count ?? 0, stateParts * variables];
  const statesOf = (all: Vector): Expr[][] =>
    chunks(all, width).map((at) => at.slice(0, variables));
  const jumpOf = (physics: FacePhysics, states: State[]): Expr[] => {
    if (!diffusion) return [];
    const inner = diffusion.variables(gas, states[0]);
    return physics.common(diffusion, states).map((value, c) => sub(value, inner[c]));
  };
  /** The mean lifting of a jump that `jumpAt` gives, times the normal: [axis, component]. */
  const lift = (point: Index, fields: number, jumpAt: (from: Index) => Vector): Expr[] =>
    sumOver(tracer, points, dimension * fields, (from) => {
      const factor = dot(
        sides.map((side) => side.lifting(point, from)),
        sides.map((side) => mul(side.number('scale'), 1 / sides.length)),
      );
      const jump = jumpAt(from);
      return own.normal(from).flatMap((n) => scale(mul(factor, n), jump));
    });

  const states = scratch.grid(points, sides.length * width);
  const jumps = scratch.grid(points, count);
  const jumpSlopes = new PointMatrices(frame, sides.length * variables * count);
  tracer.loop(points, (point) => {
    const all = sides.flatMap((side) => side.state(point));
    const physics = facePhysics(frame, condition, point, own.normal(point));
    states.setRow(point, all);
    jumps.setRow(point, jumpOf(physics, statesOf(all)));
    jumpSlopes.set(
      point,
      jacobian((u) => jumpOf(physics, chunks(u, variables)), statesOf(all).flat()),
    );
  });

  const bySide = sides.map(() => new PointMatrices(frame, width * width));
  const byLifting = new PointMatrices(frame, dimension * count * variables);
  tracer.loop(points, (point) => {
    const normal = own.normal(point);
    const physics = facePhysics(frame, condition, point, normal);
    const weight = neg(mul(own.weight(point), own.number('scale')));
    const hoop = own.hoop(point);
    const integrand = (args: Vector): Expr[] => {
      const ats = chunks(args, width).slice(0, sides.length);
      const us = statesOf(ats.flat());
      if (!diffusion) return scale(weight, physics.flux(us));
      const gradients = sides.map((side, s) =>
        diffusedAt(frame, diffusion, side, ats[s]).gradient.flat(),
      );
      const gradient = (condition ? gradients[0] : mean(gradients[0], gradients[1])).map(
        (slope, i) => add(slope, args[sides.length * width + i]),
      );
      const common = physics.common(diffusion, us);
      const viscous = physics.passes(
        us,
        diffusion.flux(gas, common, chunks(gradient, count), normal, hoop),
      );
      const jump = normal.map((n) => scale(n, jumpOf(physics, us)));
      const symmetric = range(dimension).flatMap((axis) => {
        const direction = scale(
          math`${weight} * ${own.number('scale')}`,
          unitVector(dimension, axis),
        );
        return [
          ...new Array<Expr>(variables - count).fill(0),
          ...diffusion.flux(gas, common, jump, direction, 0),
        ];
      });
      const hoopStress = hoop === 0 ? [] : scale(hoop, diffusion.hoopFlux(gas, common, jump, 0));
      const passing = viscous.map((value, c) => sub(value, hoopStress[c] ?? 0));
      return [...scale(weight, netFlux(physics.flux(us), passing)), ...symmetric];
    };
    const lifted = lift(point, count, (from) => jumps.row(from));
    const all = jacobian(integrand, [...states.row(point), ...lifted]);
    bySide.forEach((matrices, s) => matrices.set(point, all.slice(s * width, (s + 1) * width)));
    byLifting.set(
      point,
      all.slice(sides.length * width).map((row) => row.slice(0, variables)),
    );
  });

  sides.forEach((trial, s) => {
    const throughLifting =
      (j: Index) =>
      (point: Index): Expr[][] =>
        range(variables).map((w) => {
          const change = lift(point, count, (from) =>
            scale(
              trial.basis(from, 0, j),
              range(count).map((c) => jumpSlopes.get(from, s * variables + w, c)),
            ),
          );
          return range(variables).map((v) =>
            dot(
              change,
              change.map((_, i) => byLifting.get(point, i, v)),
            ),
          );
        });
    depositCoupling(frame, {
      test: own,
      trial,
      parts: range(stateParts),
      derivatives: bySide[s],
      more: diffusion && throughLifting,
    });
  });
}

export function volumeAssembly(shape: AssemblyShape): AssemblyKernel {
  return assemblyKernel('volumeTerms', shape, volumeTerms);
}

/** Without a condition, for interior faces. */
export function faceAssembly(shape: AssemblyShape, condition?: BoundaryCondition): AssemblyKernel {
  return assemblyKernel('faceTerms', shape, (frame) => faceTerms(frame, condition));
}
