import { volumeRule, type DiscreteElement } from '../../dg/discretisation.ts';
import type { OperatorSetup } from '../../dg/operator.ts';
import { outward } from '../../dg/own-rules.ts';
import { faceRule } from '../../mesh/rules.ts';
import { innerProduct, range, total } from '../../numerics/arrays.ts';
import { inverse } from '../../numerics/inverse.ts';
import type { Rule } from '../../numerics/quadrature.ts';
import { along, difference, unitVector, type Point } from '../../numerics/space.ts';

/** An element's own image in a boundary, which stands in for a neighbour there. */
export interface Image {
  /** The matrix that acts on its momentum, by rows. */
  turn: Float64Array;
  /** The axis that the boundary lies across, or -1. Odd derivatives along it change sign. */
  axis: number;
}

/** Σ weight · (neighbour's value - own value) is the steepest slope that one side allows. */
export interface Side {
  neighbours: Int32Array;
  weights: Float64Array;
  /** By neighbour, where that is an image. */
  images: (Image | undefined)[];
}

export interface AxisStencil {
  behind: Side;
  ahead: Side;
  halfWidth: number;
}

interface Contact {
  neighbour: number;
  image?: Image;
  /** The integral of the outward normal over the face. */
  area: Point;
  /** From the element's centroid to that of the face, and to that of the neighbour. */
  toFace: Point;
  toNeighbour: Point;
}

const ROUND_OFF = 1e-9;
const MOST_ITERATIONS = 12;

const weightedSum = (vectors: readonly Point[], weights: readonly number[]): Point =>
  vectors[0].map((_, k) => total(vectors.map((vector, i) => weights[i] * vector[k])));
const centroidOf = ({ points, weights }: Rule): Point =>
  weightedSum(points, weights).map((x) => x / total(weights));

function imageIn(condition: string | undefined, normal: Point): Image {
  const isOpen = ['farfield', 'inflow', 'outflow', 'fixed'].includes(condition ?? '');
  const slips = condition === 'slip' || condition === 'symmetry';
  const turn = normal.flatMap((n, k) =>
    unitVector(normal.length, k).map((same, l) =>
      isOpen ? same : slips ? same - 2 * n * normal[l] : -same,
    ),
  );
  return {
    turn: Float64Array.from(turn),
    axis: normal.findIndex((n) => Math.abs(n) > 1 - ROUND_OFF),
  };
}

/**
 * The weights nearest to `wanted`, none negative, whose neighbours lie straight along the axis on average.
 * Otherwise a slope across it would pass for one along it, on simplices and beside hanging faces.
 */
function aligned(contacts: readonly Contact[], wanted: number[], axis: number): number[] {
  const offsets = contacts.map(({ toNeighbour }) => toNeighbour);
  const sizes = contacts.map(({ area }) => Math.hypot(...area));
  const axes = range(offsets[0].length);
  const goal = unitVector(axes.length, axis, weightedSum(offsets, wanted)[axis]);
  let pull = axes.map(() => 0);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const free = wanted.map((weight, i) => weight + sizes[i] * innerProduct(pull, offsets[i]));
    const weights = free.map((weight) => Math.max(weight, 0));
    const miss = difference(goal, weightedSum(offsets, weights));
    if (Math.hypot(...miss) <= ROUND_OFF * Math.abs(goal[axis])) return weights;
    // Newton's method. The neighbours that have dropped out keep its matrix regular.
    const stiffness = sizes.map((size, i) => size * (free[i] > -ROUND_OFF ? 1 : 1e-4));
    const matrix = axes.map((k) =>
      weightedSum(
        offsets,
        offsets.map((offset, i) => stiffness[i] * offset[k]),
      ),
    );
    pull = inverse(matrix).map((row, k) => pull[k] + innerProduct(row, miss));
  }
  return wanted;
}

function sideOf(
  contacts: readonly Contact[],
  axis: number,
  sign: number,
): Side & { reach: number } {
  const facing = contacts.map(({ area }) => Math.max(sign * area[axis], 0));
  const wanted = facing.map((area) => area / total(facing));
  const reach = sign * total(contacts.map(({ toFace }, i) => wanted[i] * toFace[axis]));
  const weights = aligned(contacts, wanted, axis);
  const kept = [...contacts.keys()].filter((i) => reach > 0 && weights[i] > ROUND_OFF);
  return {
    reach,
    neighbours: Int32Array.from(kept, (i) => contacts[i].neighbour),
    weights: Float64Array.from(kept, (i) => (sign * weights[i]) / reach),
    images: kept.map((i) => contacts[i].image),
  };
}

/** Gives what an element is compared with along each axis. */
export function stencilMaker({
  discretisation: { mesh, elements },
  boundaries,
}: Pick<OperatorSetup, 'discretisation' | 'boundaries'>): (element: number) => AxisStencil[] {
  const centroids: Point[] = new Array(elements.length);
  const centroid = (e: number): Point => (centroids[e] ??= centroidOf(volumeRule(elements[e])));

  function contactOf(e: number, { face, side }: DiscreteElement['faces'][number]): Contact {
    const { left, right, shift, patch, boundary = -1 } = mesh.faces[face];
    const isRight = side === 'right';
    const rule = outward(faceRule(patch, 1), { isRight, shift });
    const area = weightedSum(rule.normals, rule.weights);
    const toFace = difference(centroidOf(rule), centroid(e));
    if (right === undefined) {
      const normal = area.map((part) => part / (Math.hypot(...area) || 1));
      const image = imageIn(boundaries[boundary]?.condition, normal);
      const toNeighbour = normal.map((n) => 2 * n * innerProduct(normal, toFace));
      return { neighbour: e, image, area, toFace, toNeighbour };
    }
    const neighbour = isRight ? left : right;
    const offset = difference(centroid(neighbour), centroid(e));
    const toNeighbour = shift ? along(offset, shift, isRight ? 1 : -1) : offset;
    return { neighbour, area, toFace, toNeighbour };
  }

  return (e) => {
    const contacts = elements[e].faces.map((face) => contactOf(e, face));
    return range(mesh.dimension).map((axis) => {
      const [behind, ahead] = [-1, 1].map((sign) => sideOf(contacts, axis, sign));
      return { behind, ahead, halfWidth: Math.max((behind.reach + ahead.reach) / 2, 0) || 0 };
    });
  };
}
