import { linearise } from '../../kernels/derivative.ts';
import { add, mul, neg, scale, sub, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import type { Grid } from '../../kernels/grid.ts';
import type { Index } from '../../kernels/tracer.ts';
import { chunks, range } from '../../numerics/arrays.ts';
import { unitVector } from '../../numerics/space.ts';
import type { Diffusion } from '../../physics/equations.ts';
import type { Gas, State, Vector } from '../../physics/gas.ts';
import { isInteriorPenalty, SYMMETRY } from '../penalty/schemes.ts';
import { integrateFlux, METRICS, type Block } from './element-block.ts';

/** The mixed form: Xiao et al., equation 8, with the viscosity applied after the lifting. */
function br1(block: Block, diffusion: Diffusion): void {
  const { tracer, scratch, operators, equations, gas, readPort } = block;
  const { dimension, variables } = equations;
  const { count } = diffusion;
  const byAxis = (values: Expr[]): Expr[][] => chunks(values, count);
  // The weak gradient is the weak divergence with its sign turned.
  const size = block.metrics.get(0, METRICS.scale);
  const factor = neg(size);

  const states = operators.collocate(block.array('state'));
  const diffused = scratch.grid(operators.volumePoints, count);
  tracer.loop(operators.volumePoints, (point) => {
    diffused.setRow(point, scale(factor, diffusion.variables(gas, states.row(point))));
  });
  const gradient = scratch.grid(operators.size, dimension * count);
  const onFaces = scratch.grid(operators.facePoints, count);
  const commonAt = (point: Index, share: Expr): Expr[] => {
    const common = readPort(point, variables, count);
    onFaces.setRow(point, common);
    return scale(share, common);
  };
  for (const axis of range(dimension)) {
    const part = gradient.slice(axis * count, count);
    const atEnd = (point: Index, normal: Vector): Expr[] =>
      commonAt(point, mul(factor, normal[axis]));
    if (operators.sweep) operators.sweep(part, axis, (point) => diffused.row(point), false, atEnd);
    else operators.differentiate(part, axis, diffused, false);
  }
  // Integration by parts under the weight y leaves this over.
  operators.hoop?.integrate(gradient.slice(count, count), diffused);
  if (!operators.sweep) {
    operators.lift(gradient, (point, normal) => {
      const common = commonAt(point, 1);
      return normal.flatMap((component) => scale(mul(factor, component), common));
    });
  }

  const gradients = operators.collocate(gradient);
  const inverse = math`1 / ${factor}`;
  integrateFlux(block, block.array('rate'), states, (point) => {
    const [values, slopes] = [scale(inverse, diffused.row(point)), byAxis(gradients.row(point))];
    const hoop = mul(size, operators.hoop?.inVolume(point) ?? 0);
    return {
      flux: (normal) => diffusion.flux(gas, values, slopes, normal, hoop),
      hoopFlux: () => diffusion.hoopFlux(gas, values, slopes, hoop),
      gradient: () => slopes,
    };
  });
  operators.trace(gradient, (point, slopes, normal) => {
    const hoop = mul(size, operators.hoop?.onFace(point) ?? 0);
    block.writePort(
      point,
      variables,
      diffusion.flux(gas, onFaces.row(point), byAxis(slopes), normal, hoop),
    );
  });
}

/** The diffused variables, and by the chain rule their gradient. Slopes run by axis, then variable. */
export function diffusedWithGradient(
  diffusion: Diffusion,
  gas: Gas,
  state: State,
  slopes: Vector,
): { values: Vector; gradient: Expr[][] } {
  const { values, along } = linearise((u) => diffusion.variables(gas, u), state);
  return { values, gradient: chunks(slopes, state.length).map(along) };
}

/** The term in which the jumps meet the test functions' gradients. Fills `onFaces` and `jumps`. */
function addSymmetricTerm(block: Block, diffusion: Diffusion, onFaces: Grid, jumps: Grid): void {
  const { scratch, operators, equations, gas, readPort } = block;
  const { dimension, variables } = equations;
  const { count } = diffusion;
  const { slopeSize, hoop } = operators;
  const axes = range(dimension);
  const factor = mul(SYMMETRY[diffusion.scheme], block.metrics.get(0, METRICS.scale));
  const rate = block.array('rate').slice(variables - count, count);

  const symmetric = scratch.grid(slopeSize, dimension * count);
  block.tracer.loop(slopeSize, (i) => symmetric.setRow(i, new Array(symmetric.fields).fill(0)));
  const liftedFlux = (point: Index, normal: Vector): Expr[] => {
    const common = readPort(point, variables, count);
    const inner = diffusion.variables(gas, readPort(point, 0, variables));
    const jump = normal.map((n) => common.map((value, c) => mul(n, sub(value, inner[c]))));
    jumps.setRow(point, jump.flat());
    onFaces.setRow(point, common);
    return axes.flatMap((axis) =>
      scale(factor, diffusion.flux(gas, common, jump, unitVector(dimension, axis), 0)),
    );
  };
  operators.lift(symmetric, liftedFlux, slopeSize);
  if (hoop) {
    operators.lift(rate, (point) =>
      scale(
        mul(factor, hoop.onFace(point)),
        diffusion.hoopFlux(gas, onFaces.row(point), chunks(jumps.row(point), count), 0),
      ),
    );
  }
  for (const axis of axes) operators.addWeakSlope(rate, axis, symmetric.slice(axis * count, count));
}

/**
 * The schemes in which an element depends on its neighbours only. In Bassi and Rebay's second, a face
 * sees the lifting of its own jump alone, and the volume's share of the liftings is integrated on the
 * faces. An interior penalty has no lifting, and the face kernels add its penalty.
 */
function compact(block: Block, diffusion: Diffusion): void {
  const { scratch, operators, equations, gas, readPort } = block;
  const { dimension, variables } = equations;
  const { count } = diffusion;
  const axes = range(dimension);
  const size = block.metrics.get(0, METRICS.scale);
  const [state, rate] = [block.array('state'), block.array('rate')];

  const { slopeSize, facePoints, hoop } = operators;
  const slopes = scratch.grid(slopeSize, dimension * variables);
  for (const axis of axes) operators.slope(slopes.slice(axis * variables, variables), axis, state);
  const [states, gradients] = [operators.collocate(state), operators.collocate(slopes, slopeSize)];
  integrateFlux(block, rate, states, (point) => {
    const at = diffusedWithGradient(diffusion, gas, states.row(point), gradients.row(point));
    const inverseRadius = hoop?.inVolume(point) ?? 0;
    return {
      flux: (normal) =>
        diffusion.flux(gas, at.values, at.gradient, scale(size, normal), inverseRadius),
      hoopFlux: () => scale(size, diffusion.hoopFlux(gas, at.values, at.gradient, inverseRadius)),
      gradient: () => at.gradient.map((row) => scale(size, row)),
    };
  });

  const jumps = scratch.grid(facePoints, dimension * count);
  // Padding reads another point's port, so the common values must be taken before that is written.
  const onFaces = scratch.grid(facePoints, count);
  if (SYMMETRY[diffusion.scheme] !== 0) addSymmetricTerm(block, diffusion, onFaces, jumps);
  else
    block.tracer.loop(facePoints, (point) =>
      onFaces.setRow(point, readPort(point, variables, count)),
    );

  const lifted = isInteriorPenalty(diffusion.scheme) ? undefined : operators.liftEachFace(jumps);
  const writeFlux = (point: Index, onFace: Vector, normal: Vector): void => {
    const own = diffusedWithGradient(
      diffusion,
      gas,
      readPort(point, 0, variables),
      onFace,
    ).gradient;
    const gradient = own.map((row, k) =>
      row.map((slope, c) => add(slope, lifted?.get(point, k * count + c) ?? 0)),
    );
    const flux = diffusion.flux(
      gas,
      onFaces.row(point),
      gradient,
      normal,
      hoop?.onFace(point) ?? 0,
    );
    block.writePort(point, variables, scale(size, flux));
  };
  operators.trace(slopes, writeFlux, slopeSize);
}

/** Each integrates the volume into `rate`, and leaves the viscous flux at the ports. */
export const viscousSchemes: Record<Diffusion['scheme'], typeof br1> = {
  br1,
  br2: compact,
  sipg: compact,
  nipg: compact,
  iipg: compact,
};
