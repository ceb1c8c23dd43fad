import { product, total } from '../numerics/arrays.ts';
import { extent } from '../numerics/space.ts';
import { ruleOfFace, type Discretisation } from './discretisation.ts';

export interface MeshSummary {
  elements: number;
  /** Cells that a wall passes through or lies along. */
  cut: number;
  /** Pieces of fluid that use a neighbour's basis. */
  merged: number;
  /** The domain less the fluid, by the solver's own rules. */
  bodyVolume: number;
  wettedArea: number;
}

/** Neumaier's compensated sum: a body is a small difference between the domain and its fluid. */
function preciseTotal(values: readonly number[]): number {
  let [sum, lost] = [0, 0];
  for (const value of values) {
    const next = sum + value;
    lost += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
    sum = next;
  }
  return sum + lost;
}

export function summariseMesh(discretisation: Discretisation): MeshSummary {
  const { mesh, elements } = discretisation;
  const pieces = mesh.elements.flatMap((element) => element.pieces);
  const walls = mesh.faces.flatMap(({ body }, face) =>
    body === undefined ? [] : ruleOfFace(discretisation, face).weights,
  );
  const volumes = [product(extent(mesh.domain)), ...elements.map((element) => -element.volume)];
  return {
    elements: elements.length,
    cut: new Set(pieces.filter((piece) => piece.isCut).map((piece) => piece.cell)).size,
    merged: pieces.length - elements.length,
    bodyVolume: walls.length > 0 ? preciseTotal(volumes) : 0,
    wettedArea: total(walls),
  };
}
