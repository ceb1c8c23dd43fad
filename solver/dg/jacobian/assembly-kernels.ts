import { linearise } from '../../kernels/derivative.ts';
import { add, dot, mean, mul, neg, scale, sub, type Expr } from '../../kernels/expression.ts';
import { multiply, sumOver, type Grid } from '../../kernels/grid.ts';
import type { Index } from '../../kernels/tracer.ts';
import { chunks, range } from '../../numerics/arrays.ts';
import { unitVector } from '../../numerics/space.ts';
import type { BoundaryCondition } from '../../physics/boundary/condition.ts';
import type { Diffusion } from '../../physics/equations.ts';
import type { State, Vector } from '../../physics/gas.ts';
import { netFlux } from '../kernels/face-kernels.ts';
import { diffusedWithGradient } from '../kernels/viscous-schemes.ts';
import { isInteriorPenalty, SYMMETRY } from '../penalty/schemes.ts';
import {
  assemblyKernel,
  dataAt,
  gasAt,
  type AssemblyKernel,
  type AssemblyShape,
  type Frame,
  type Side,
} from './assembly-frame.ts';
import { combineRows, depositCoupling, forEachSeed, SparseMatrices } from './coupling.ts';

/** The diffused variables and their gradient, from a side's state and slopes. */
function diffusedAt(
  { gas, equations }: Frame,
  diffusion: Diffusion,
  size: Expr,
  at: Vector,
): ReturnType<typeof diffusedWithGradient> {
  const slopes = scale(size, at.slice(equations.variables));
  return diffusedWithGradient(diffusion, gas, at.slice(0, equations.variables), slopes);
}

/** A change of the states and slopes of all sides, in which only one part changes. */
function inPart({ stateParts }: Frame, part: number, changes: Expr[][]): Expr[] {
  return changes.flatMap((change) =>
    range(stateParts).flatMap((b) => scale(Number(b === part), change)),
  );
}

/** The derivative of ∫ ∇φ · F and of the sources, and the shift of the diagonal. */
function volumeTerms(frame: Frame): void {
  const { tracer, equations, gas, points, stateParts } = frame;
  const { dimension, variables, diffusion, source } = equations;
  const side = frame.side(0);
  const size = side.number('scale');
  const parts = range(1 + dimension).slice(frame.isAxisymmetric || source ? 0 : 1);
  const derivatives = new SparseMatrices(frame, mul(points, variables));
  tracer.loop(points, (point) => {
    const [weight, hoop] = [side.weight(point), side.hoop(point)];
    const data = source ? dataAt(frame, point) : [];
    const fluxes = (at: Vector): Expr[] => {
      const state = at.slice(0, variables);
      const diffused = diffusion && diffusedAt(frame, diffusion, size, at);
      return parts.flatMap((part) => {
        if (part === 0) {
          const gain = source?.rate(gas, state, data, diffused?.gradient ?? []) ?? [];
          if (!frame.isAxisymmetric) return scale(weight, gain);
          const viscous = diffused
            ? diffusion.hoopFlux(gas, diffused.values, diffused.gradient, hoop)
            : [];
          return netFlux(equations.hoopFlux(gas, state), viscous).map((flux, v) =>
            mul(weight, add(mul(hoop, flux), gain[v] ?? 0)),
          );
        }
        const normal = scale(mul(weight, size), unitVector(dimension, part - 1));
        const viscous = diffused
          ? diffusion.flux(gas, diffused.values, diffused.gradient, normal, hoop)
          : [];
        return netFlux(equations.flux(gasAt(frame, point), state, normal), viscous);
      });
    };
    const { along } = linearise(fluxes, side.state(point));
    forEachSeed(frame, point, (changes, place) =>
      derivatives.set(
        place,
        range(stateParts).map((part) => along(inPart(frame, part, changes))),
      ),
    );
  });
  depositCoupling(frame, side, {
    parts,
    byTrial: (place, trial) =>
      chunks(
        combineRows(trial, (part) => derivatives.row(place, part)),
        variables,
      ),
  });
  const [block, shift] = [
    side.position('block'),
    mul(side.number('rowScale'), side.number('shift')),
  ];
  tracer.loop(mul(side.active, variables), (i) => {
    const diagonal = mul(i, add(tracer.parameter('height'), 1));
    tracer.deposit(
      block.map((start) => add(start, diagonal)),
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
  const { tracer, equations } = frame;
  const gas = gasAt(frame, point);
  if (!condition) {
    return {
      flux: ([own, other]) => equations.riemann(gas, own, other, normal),
      common: (diffusion, [own, other]) =>
        mean(diffusion.variables(gas, own), diffusion.variables(gas, other)),
      passes: (_, viscous) => viscous,
    };
  }
  const starts = frame
    .side(1)
    .position('state')
    .map((start) => add(start, mul(point, equations.variables)));
  const given = range(equations.variables).map((v) => tracer.gather(starts, v));
  return {
    flux: ([inside]) => condition.flux({ gas, inside, given, normal }),
    common: (_, [inside]) => condition.diffused({ gas, inside, given, normal }),
    passes: ([inside], viscous) => condition.viscousFlux({ gas, inside, given, normal }, viscous),
  };
}

/** The derivative of one face's flux in one element's equations. */
function inviscidFaceTerms(frame: Frame, condition?: BoundaryCondition): void {
  const { tracer, equations, points, sideCount } = frame;
  const sides = range(sideCount).map(frame.side);
  const [own] = sides;
  const size = own.number('scale');
  const derivatives = new SparseMatrices(frame, mul(points, sideCount * equations.variables));
  tracer.loop(points, (point) => {
    const { flux } = facePhysics(frame, condition, point, own.normal(point));
    const weight = neg(mul(own.weight(point), size));
    const { along } = linearise(
      (states) => scale(weight, flux(chunks(states, equations.variables))),
      sides.flatMap((side) => side.state(point)),
    );
    forEachSeed(frame, point, (changes, place) => derivatives.set(place, [along(changes.flat())]));
  });
  depositCoupling(frame, own, {
    parts: [0],
    byTrial: (place, [value]) => [scale(value, derivatives.row(place, 0))],
  });
}

/**
 * What a jump at each point does to each test function through its lifting, as [point][function]
 * with fields [diffused variable][diffused equation]. `byGradient` has rows [axis][diffused variable].
 */
function liftedJumps(
  frame: Frame,
  own: Side,
  count: number,
  lifting: (point: Index, from: Index) => Expr,
  byGradient: SparseMatrices,
): Grid {
  const { tracer, scratch, points, rows } = frame;
  const [fluxes, result] = [points, mul(points, rows)].map((length) =>
    scratch.grid(length, count * count),
  );
  const entry = (i: Index, point: Index): Expr => own.basis(point, 0, i);
  tracer.loop(points, (from) => {
    const normal = own.normal(from);
    tracer.loop(points, (point) => {
      const gradient = scale(lifting(point, from), normal);
      fluxes.setRow(
        point,
        range(count).flatMap((c) =>
          combineRows(gradient, (k) => byGradient.row(point, k * count + c)),
        ),
      );
    });
    multiply(
      tracer,
      result.from(mul(from, rows)),
      { rows: own.active, columns: points, entry },
      fluxes,
    );
  });
  return result;
}

/** The same with viscous terms, by BR2 or an interior penalty. */
function viscousFaceTerms(frame: Frame, diffusion: Diffusion, condition?: BoundaryCondition): void {
  const { tracer, scratch, equations, gas, points, rows, stateParts, sideCount } = frame;
  const { dimension, variables } = equations;
  const { count } = diffusion;
  const sides = range(sideCount).map(frame.side);
  const [own] = sides;
  const sizes = sides.map((side) => side.number('scale'));
  const [axes, width] = [range(dimension), stateParts * variables];
  const statesOf = (all: Vector): Expr[][] =>
    range(sideCount).map((s) => all.slice(s * width, s * width + variables));
  const jumpOf = (physics: FacePhysics, states: State[]): Expr[] => {
    const inner = diffusion.variables(gas, states[0]);
    return physics.common(diffusion, states).map((value, c) => sub(value, inner[c]));
  };
  const lifting = (point: Index, from: Index): Expr =>
    dot(
      sides.map((side) => side.lifting(point, from)),
      scale(1 / sideCount, sizes),
    );

  const isLifting = !isInteriorPenalty(diffusion.scheme);
  const penalty = isLifting ? 0 : tracer.gather(own.position('penalty'), 0);
  const symmetry = SYMMETRY[diffusion.scheme];

  const jumps = scratch.grid(points, count);
  if (isLifting)
    tracer.loop(points, (point) => {
      const physics = facePhysics(frame, condition, point, own.normal(point));
      jumps.setRow(point, jumpOf(physics, statesOf(sides.flatMap((side) => side.state(point)))));
    });
  const liftingAt = (point: Index): Expr[] =>
    sumOver(tracer, points, dimension * count, (from) => {
      const jump = scale(lifting(point, from), jumps.row(from));
      return own.normal(from).flatMap((n) => scale(n, jump));
    });

  const [ofFlux, ofJump] = range(2).map(
    () => new SparseMatrices(frame, mul(points, sideCount * variables)),
  );
  const byGradient = new SparseMatrices(frame, points);
  tracer.loop(points, (point) => {
    const [normal, hoop] = [own.normal(point), own.hoop(point)];
    const physics = facePhysics(frame, condition, point, normal);
    const weight = neg(mul(own.weight(point), sizes[0]));
    /** What multiplies the test function, and then each of its slopes; and last the jump. */
    const terms = (args: Vector): Expr[] => {
      const states = statesOf(args);
      const gradients = sizes.map((size, s) =>
        diffusedAt(frame, diffusion, size, args.slice(s * width, (s + 1) * width)).gradient.flat(),
      );
      const [common, jump] = [physics.common(diffusion, states), jumpOf(physics, states)];
      const lifted = normal.map((n) => scale(n, jump));
      const added = isLifting ? args.slice(sideCount * width) : scale(penalty, lifted.flat());
      const gradient = (condition ? gradients[0] : mean(gradients[0], gradients[1])).map(
        (slope, i) => add(slope, added[i]),
      );
      const hoopStress = frame.isAxisymmetric
        ? scale(mul(symmetry, hoop), diffusion.hoopFlux(gas, common, lifted, 0))
        : [];
      const viscous = physics
        .passes(states, diffusion.flux(gas, common, chunks(gradient, count), normal, hoop))
        .map((value, c) => sub(value, hoopStress[c] ?? 0));
      const symmetric = axes.flatMap((axis) =>
        diffusion.flux(
          gas,
          common,
          lifted,
          scale(mul(weight, sizes[0]), unitVector(dimension, axis, symmetry)),
          0,
        ),
      );
      return [...scale(weight, netFlux(physics.flux(states), viscous)), ...symmetric, ...jump];
    };
    const lifted = isLifting ? liftingAt(point) : [];
    const states = sides.flatMap((side) => side.state(point));
    const { along } = linearise(terms, [...states, ...lifted]);
    byGradient.set(
      point,
      lifted.map((_, i) =>
        along([...scale(0, states), ...unitVector(lifted.length, i)]).slice(
          variables - count,
          variables,
        ),
      ),
    );
    forEachSeed(frame, point, (changes, place) => {
      const byPart = range(stateParts).map((part) =>
        along([...inPart(frame, part, changes), ...scale(0, lifted)]),
      );
      ofFlux.set(
        place,
        byPart.map((row) => row.slice(0, variables)),
      );
      ofJump.set(place, chunks(byPart[0].slice(variables), count));
    });
  });

  const throughLifting = isLifting
    ? liftedJumps(frame, own, count, lifting, byGradient)
    : undefined;
  const byTest = (place: Index, point: Index, i: Index): Expr[] => {
    const slopes = axes.map((k) => own.basis(point, 1 + k, i));
    if (!throughLifting) return combineRows(slopes, (k) => ofJump.row(place, k));
    const lifted = chunks(throughLifting.row(add(mul(point, rows), i)), count);
    return combineRows([...slopes, ...ofJump.row(place, dimension)], (k) =>
      k < dimension ? ofJump.row(place, k) : lifted[k - dimension],
    );
  };
  depositCoupling(frame, own, {
    parts: [0],
    byTrial: (place, trial) => [combineRows(trial, (part) => ofFlux.row(place, part))],
    byTest: symmetry === 0 ? undefined : byTest,
  });
}

export function volumeAssembly(shape: AssemblyShape): AssemblyKernel {
  return assemblyKernel('volumeTerms', shape, 1, volumeTerms);
}

/** Without a condition, for interior faces. */
export function faceAssembly(shape: AssemblyShape, condition?: BoundaryCondition): AssemblyKernel {
  const { diffusion } = shape.equations;
  return assemblyKernel('faceTerms', shape, condition ? 1 : 2, (frame) =>
    diffusion ? viscousFaceTerms(frame, diffusion, condition) : inviscidFaceTerms(frame, condition),
  );
}
