import { add, mul, neg, sub, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { Grid } from '../../kernels/grid.ts';
import type { Kernel } from '../../kernels/program.ts';
import { traceKernel, type Index, type Tracer } from '../../kernels/tracer.ts';
import type { BoundaryCondition, BoundaryPoint } from '../../physics/boundary/condition.ts';
import type { Equations } from '../../physics/equations.ts';
import { gasProperties, type Gas, type Vector } from '../../physics/gas.ts';

/**
 * A face point has two ports and a normal. An element writes its state to a port, and later reads
 * its outward flux from the same place. Behind that it reads the common value of the diffused
 * variables, and leaves its viscous flux. On a boundary, the second port holds the given state.
 */
export interface FaceLayout {
  /** Fields of a port. */
  port: number;
  normal: number;
  fields: number;
}

export function faceLayout({ variables, diffusion, dimension }: Equations): FaceLayout {
  const port = variables + (diffusion?.count ?? 0);
  return { port, normal: 2 * port, fields: 2 * port + dimension };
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
}

function faceKernel(
  name: string,
  lanes: number,
  equations: Equations,
  body: (grids: FaceRow, row: Index) => void,
): Kernel {
  const { variables, dimension } = equations;
  const { port, normal, fields } = faceLayout(equations);
  return traceKernel(name, lanes, (tracer) => {
    const all = new Grid(tracer, tracer.parameter('points'), fields);
    const grids = {
      gas: tracedGas(tracer),
      states: [0, port].map((first) => all.slice(first, variables)),
      viscous: [0, port].map((first) => all.slice(first + variables, port - variables)),
      normals: all.slice(normal, dimension),
    };
    tracer.loop(tracer.parameter('rows'), (row) => body(grids, row));
  });
}

/** Bassi and Rebay's first scheme: the diffused variables and the viscous flux are both averaged. */
export function interiorKernels(equations: Equations, lanes: number): FaceKernels {
  const { diffusion } = equations;
  return {
    common:
      diffusion &&
      faceKernel('common', lanes, equations, ({ gas, states, viscous }, row) => {
        const [left, right] = states.map((state) => diffusion.variables(gas, state.row(row)));
        const mean = left.map((value, i) => mul(0.5, add(value, right[i])));
        for (const port of viscous) port.setRow(row, mean);
      }),
    flux: faceKernel('flux', lanes, equations, ({ gas, states, viscous, normals }, row) => {
      const inviscid = equations.riemann(
        gas,
        states[0].row(row),
        states[1].row(row),
        normals.row(row),
      );
      const [left, right] = viscous.map((port) => port.row(row));
      const flux = netFlux(
        inviscid,
        left.map((value, i) => math`0.5 * (${value} - ${right[i]})`),
      );
      states[0].setRow(row, flux);
      states[1].setRow(row, flux.map(neg));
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
      const viscous = equations.diffusion
        ? condition.viscousFlux(point, grids.viscous[0].row(row))
        : [];
      grids.states[0].setRow(row, netFlux(condition.flux(point), viscous));
      grids.viscous[0].setRow(row, viscous);
    }),
  };
}
