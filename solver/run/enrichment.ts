import type { Case } from '../case/defaults.ts';
import { refuse } from '../errors/input-error.ts';
import { nodeRecord } from '../march/fronts/segments.ts';
import { enrich } from '../mesh/enrich.ts';
import { nodesOf, withNodes } from '../mesh/line.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { centre } from '../numerics/space.ts';
import type { Equations } from '../physics/equations.ts';
import type { Gas } from '../physics/gas.ts';
import { holdingShocks } from '../physics/riemann/standing-shock.ts';
import type { FlowField } from './conditions.ts';
import { findJumps } from './initial-jumps.ts';
import { hasOneExplicitStep } from './scheme.ts';

/** The most elements that a cell becomes. */
export const partsPerCell = ({ method }: Case): number =>
  method.enrichment === 'step' && method.stepAt === 'centre' ? 2 : 1;

export function checkEnrichment({ method, mesh, dimension, equations }: Case): void {
  if (method.enrichment !== 'step') return;
  if (mesh.type !== 'cartesian')
    refuse('method.enrichment', 'step needs mesh.type: cartesian; other cells cannot be divided');
  if (method.stepAt === 'centre') return;
  if (dimension > 1) refuse('method.stepAt', 'shock applies only in 1D; use centre');
  if (equations !== 'euler')
    refuse(
      'method.stepAt',
      'shock needs equations: euler, as a viscous shock is no jump; use centre',
    );
}

const followsShocks = (input: Case): boolean =>
  input.method.stepAt === 'shock' && hasOneExplicitStep(input);

/** Steps that stay put need a flux that holds a shock on them. Those that follow it have their own. */
export function enrichedEquations(input: Case, equations: Equations): Equations {
  return input.method.enrichment !== 'step' || followsShocks(input)
    ? equations
    : holdingShocks(equations);
}

export interface Enriched {
  mesh: Mesh;
  /** Where steps are to follow shocks: the ends of the case's own cells, and what a solution says of the nodes. */
  fronts?: { grid: number[]; record: number[] };
}

/** `flow` is the state that the run starts from. */
export function enrichCase(input: Case, mesh: Mesh, gas: Gas<number>, flow: FlowField): Enriched {
  const { enrichment, stepAt } = input.method;
  if (enrichment !== 'step') return { mesh };
  if (stepAt === 'centre')
    return { mesh: enrich(mesh, (cell) => ({ axis: 0, jumps: [centre(cell)[0]] })) };
  const grid = nodesOf(mesh);
  const jumps = findJumps(gas, flow, grid);
  const nodes = grid.map((line, i) => jumps.get(i) ?? line);
  const roles = grid.map((_, i) => (jumps.has(i) ? 'jump' : 'still'));
  const fronts = followsShocks(input) ? { grid, record: nodeRecord(nodes, roles) } : undefined;
  return { mesh: withNodes(mesh, nodes), fronts };
}

export function enrichmentWarnings(input: Case): string[] {
  const { method, solve } = input;
  const isHeld = solve.mode === 'unsteady' && !hasOneExplicitStep(input);
  return method.enrichment === 'step' && method.stepAt === 'shock' && isHeld
    ? [
        `With ${solve.scheme} the steps stay where the initial state jumps. For them to follow a shock, use solve.scheme: ssprk53.`,
      ]
    : [];
}
