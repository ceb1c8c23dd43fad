import { sideBoundary, type Case } from '../case/defaults.ts';
import { hasFriction } from '../case/schema.ts';
import type { WallTreatment } from '../io/summary.ts';
import { product, range } from '../numerics/arrays.ts';
import { extent } from '../numerics/space.ts';
import type { ResolvedCase } from './resolve.ts';
import type { ExpectedLayer } from './wall-layer.ts';

export interface WallLayer {
  thickness: number;
  frictionSpeed: number;
}

/** For each degree, the y+ across a cell in which polynomials alone follow the sublayer. */
const RESOLVED_Y_PLUS = 5;
const ENRICHED_Y_PLUS = 1000;
/** Of a boundary layer: the wall cell whose law stays within the logarithmic part, and the usual one of degree 3. */
const LAYER_SHARE = { most: 1 / 4, usual: 1 / 8 };

/** By dimension: a grid with no bodies is made no finer than this many cells for its walls' sake. */
const MOST_CELLS = [0, 0, 10_000, 2500];

/** At the end of a flat plate, by the usual power laws. */
export function plateLayer(length: number, viscosity: number, speed = 1): WallLayer {
  const reynolds = (speed * length) / viscosity;
  return {
    thickness: 0.37 * length * reynolds ** (-1 / 5),
    frictionSpeed: speed * Math.sqrt(0.0135 * reynolds ** (-1 / 7)),
  };
}

/** While the case leaves it open, that of an immersed body. */
export function wallTreatment({ enrichment, wallFunction = true }: Case['method']): WallTreatment {
  if (enrichment === 'wall-law') return 'wall-law';
  return wallFunction ? 'wall-function' : 'resolved';
}

/** The most y+ across a wall cell that a treatment bears, under a layer so many wall units thick. */
export function mostYPlus(treatment: WallTreatment, order: number, layerUnits: number): number {
  const resolved = RESOLVED_Y_PLUS * order;
  if (treatment === 'resolved') return resolved;
  return Math.max(
    resolved,
    treatment === 'wall-law' ? ENRICHED_Y_PLUS : LAYER_SHARE.most * layerUnits,
  );
}

/** The wall cell of degree 3 on a body of this size, in a stream of unit speed. */
export function turbulentWallSize({ method }: Case, size: number, viscosity: number): number {
  const { thickness, frictionSpeed } = plateLayer(size, viscosity);
  const unit = viscosity / frictionSpeed;
  const bearable = unit * mostYPlus(wallTreatment(method), 3, thickness / unit);
  return Math.min(bearable, LAYER_SHARE.usual * thickness);
}

/** Those across which a side of the domain has friction. */
export const wallAxes = (input: Case): number[] =>
  range(input.dimension).filter((k) =>
    [0, 1].some((end) => hasFriction(sideBoundary(input, 2 * k + end).type)),
  );

/** The usual grid of a case with no bodies, with its cells made thinner across its walls where they need it. */
export function turbulentCells(
  input: ResolvedCase,
  usual: number[],
  layer: ExpectedLayer,
): number[] {
  const { thickness, frictionSpeed, viscosity, isDeveloped } = layer;
  const { enrichment, wallFunction, order } = input.method;
  const isResolved = enrichment === 'none' && !wallFunction;
  const bearable =
    (mostYPlus(isResolved ? 'resolved' : 'wall-law', order, 0) * viscosity) / frictionSpeed;
  const inLayer = LAYER_SHARE[isDeveloped ? 'most' : 'usual'] * thickness;
  const height = isResolved || isDeveloped ? Math.min(bearable, inLayer) : inLayer;
  const axes = wallAxes(input);
  const most = Math.max(1, MOST_CELLS[input.dimension] / product(usual)) ** (1 / axes.length);
  return extent(input.domain).map((side, k) =>
    axes.includes(k)
      ? Math.max(usual[k], Math.ceil(Math.min(side / height, most * usual[k])))
      : usual[k],
  );
}
