import { add, mean, mul, neg, scale, sub, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { Grid } from '../../kernels/grid.ts';
import type { Kernel } from '../../kernels/program.ts';
import { traceKernel, type Index, type Tracer } from '../../kernels/tracer.ts';
import type { BoundaryCondition, BoundaryPoint } from '../../physics/boundary/condition.ts';
import type { Diffusion, Equations } from '../../physics/equations.ts';
import { gasProperties, withStream, type Gas, type Vector } from '../../physics/gas.ts';
import { isInteriorPenalty } from '../penalty/schemes.ts';
import { taylorBoundaryFlux, taylorRiemann } from './taylor.ts';

/**
 * A face point has two ports and a normal. An element writes its state to a port, and later reads
 * its outward flux from the same place. Behind that it reads the common value of the diffused
 * variables, and leaves its viscous flux. On a boundary, the second port holds the given state.
 */
export interface FaceLayout {
  /** Fields of a port. */
  port: number;
  /** With Taylor quadrature: the face's means of the two states and of the normal. */
  centre: number;
  fields: number;
  /** What never changes is kept apart, and only once where all rows have the same. The normal comes first. */
  fixed: {
    /** Of a scalar: the velocity that carries it. */
    velocity: number;
    /** With BR1: the lesser of the two elements' trace constants, for one axis. With an interior penalty: σ. */
    stiffness: number;
    fields: number;
  };
}

/** The components of a given velocity that each point has. */
export const velocityFields = ({ velocity, dimension }: Equations): number =>
  velocity ? dimension : 0;

export function faceLayout(equations: Equations): FaceLayout {
  const { variables, diffusion, dimension, isTaylor } = equations;
  const port = variables + (diffusion?.count ?? 0);
  const stiffness = dimension + velocityFields(equations);
  const hasStiffness = diffusion && diffusion.scheme !== 'br2';
  return {
    port,
    centre: 2 * port,
    fields: 2 * port + (isTaylor ? 2 * variables + dimension : 0),
    fixed: { velocity: dimension, stiffness, fields: stiffness + (hasStiffness ? 1 : 0) },
  };
}

export function tracedGas(tracer: Tracer): Gas {
  const entries = gasProperties.map((name, i) => [
    name,
    tracer.constant(add(tracer.parameter('gas'), i)),
  ]);
  return Object.fromEntries(entries) as Gas;
}

/** The inviscid flux less the viscous one, which covers the last equations only. */
export function netFlux(inviscid: Vector, viscous: Vector): Expr[] {
  const first = inviscid.length - viscous.length;
  return inviscid.map((value, v) => (v < first ? value : sub(value, viscous[v - first])));
}

export interface FaceKernels {
  /** Only for equations with diffusion. */
  common?: Kernel;
  flux: Kernel;
}

interface FaceRow {
  gas: Gas;
  states: Grid[];
  viscous: Grid[];
  normals: Grid;
  stiffness: Grid;
  /** Only with Taylor quadrature. */
  centres?: Grid;
}

function faceKernel(
  name: string,
  lanes: number,
  equations: Equations,
  body: (grids: FaceRow, row: Index) => void,
): Kernel {
  const { variables, dimension } = equations;
  const { port, centre, fields, fixed } = faceLayout(equations);
  return traceKernel(name, lanes, (tracer) => {
    const all = new Grid(tracer, tracer.parameter('points'), fields);
    const constants = new Grid(
      tracer,
      tracer.parameter('fixed'),
      fixed.fields,
      tracer.parameter('fixedStride'),
    );
    const grids = {
      gas: tracedGas(tracer),
      states: [0, port].map((first) => all.slice(first, variables)),
      viscous: [0, port].map((first) => all.slice(first + variables, port - variables)),
      normals: constants.slice(0, dimension),
      stiffness: constants.slice(fixed.stiffness, 1),
      centres: equations.isTaylor ? all.slice(centre, 2 * variables + dimension) : undefined,
    };
    const velocities = constants.slice(fixed.velocity, velocityFields(equations));
    tracer.loop(tracer.parameter('rows'), (row) =>
      body({ ...grids, gas: withStream(grids.gas, velocities.row(row)) }, row),
    );
  });
}

/**
 * In BR1, averages alone leave modes that the lifted gradient cannot see, and HLLC does not damp shear. They
 * stripe the vorticity at corners and cost odd degrees an order. This much of diffusivity times trace
 * constant on the jump removes them, and adds a tenth to the largest viscous eigenvalue.
 */
const JUMP_DAMPING = 0.05;

/** Adds any interior penalty to a viscous flux: the flux of the gradient σ n (common - inner). */
function penalised(
  diffusion: Diffusion,
  { gas, states, normals, stiffness }: FaceRow,
  row: Index,
  common: Vector,
  flux: Vector,
): Vector {
  if (!isInteriorPenalty(diffusion.scheme)) return flux;
  const inner = diffusion.variables(gas, states[0].row(row));
  const jump = common.map((value, c) => mul(stiffness.get(row, 0), sub(value, inner[c])));
  const normal = normals.row(row);
  const gradient = normal.map((n) => scale(n, jump));
  return diffusion.flux(gas, common, gradient, normal, 0).map((value, c) => add(flux[c], value));
}

function averageOf(diffusion: Diffusion, { gas, states }: FaceRow, row: Index): Vector {
  const [left, right] = states.map((state) => diffusion.variables(gas, state.row(row)));
  return mean(left, right);
}

/** In every scheme, the diffused variables and the viscous flux are both averaged. */
export function interiorKernels(equations: Equations, lanes: number): FaceKernels {
  const { diffusion } = equations;
  return {
    common:
      diffusion &&
      faceKernel('common', lanes, equations, (grids, row) => {
        const common = averageOf(diffusion, grids, row);
        for (const port of grids.viscous) port.setRow(row, common);
      }),
    flux: faceKernel('flux', lanes, equations, (grids, row) => {
      const { gas, states, viscous, normals, stiffness, centres } = grids;
      const [uL, uR] = states.map((port) => port.row(row));
      const [fL, fR] = viscous.map((port) => port.row(row));
      const inviscid = centres
        ? taylorRiemann(equations, gas, [...uL, ...uR], normals.row(row), centres.row(row))
        : equations.riemann(gas, uL, uR, normals.row(row));
      const damped =
        diffusion?.scheme === 'br1'
          ? diffusion
              .diffusedJump(gas, uL, uR)
              .map(
                (jump, v) =>
                  math`${inviscid[v]} + ${JUMP_DAMPING} * ${stiffness.get(row, 0)} * ${jump}`,
              )
          : inviscid;
      const averaged = mean(fL, fR.map(neg));
      const flux = netFlux(
        damped,
        diffusion
          ? penalised(diffusion, grids, row, averageOf(diffusion, grids, row), averaged)
          : [],
      );
      const jump = equations.fluxJump?.(gas, uL, uR, normals.row(row));
      states[0].setRow(row, flux);
      states[1].setRow(
        row,
        flux.map((value, v) => neg(jump ? add(value, jump[v]) : value)),
      );
    }),
  };
}

/** The flux kernel leaves the viscous part in the port too, which splits the forces. */
export function boundaryKernels(
  equations: Equations,
  condition: BoundaryCondition,
  lanes: number,
): FaceKernels {
  const pointAt = ({ gas, states, normals }: FaceRow, row: Index): BoundaryPoint => ({
    gas,
    inside: states[0].row(row),
    given: states[1].row(row),
    normal: normals.row(row),
  });
  return {
    common:
      equations.diffusion &&
      faceKernel('common', lanes, equations, (grids, row) => {
        grids.viscous[0].setRow(row, condition.diffused(pointAt(grids, row)));
      }),
    flux: faceKernel('flux', lanes, equations, (grids, row) => {
      const point = pointAt(grids, row);
      const { diffusion } = equations;
      const inner = grids.viscous[0].row(row);
      const viscous = diffusion
        ? condition.viscousFlux(
            point,
            penalised(diffusion, grids, row, condition.diffused(point), inner),
          )
        : [];
      const inviscid = grids.centres
        ? taylorBoundaryFlux(condition, point, grids.centres.row(row))
        : condition.flux(point);
      grids.states[0].setRow(row, netFlux(inviscid, viscous));
      grids.viscous[0].setRow(row, viscous);
    }),
  };
}
