import { areaVector, facetCorners } from '../mesh/facet.ts';
import { innerProduct, product, total } from '../numerics/arrays.ts';
import { joinSurfaces } from '../numerics/quadrature.ts';
import { along, centre, extent } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import { ruleOfFace, type Discretisation } from './discretisation.ts';

export interface MeshSummary {
  /** A cell that steps divide counts once. */
  elements: number;
  /** Cells that a wall passes through or lies along. */
  cut: number;
  /** Pieces of fluid that use a neighbour's basis. */
  merged: number;
  /** The domain less the fluid, by the solver's own rules. In a domain that is no box, what the walls enclose. */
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

/** A thin facet of a 3D wall may fold as it is bent. What it then covers twice is taken off again. */
function wallArea(discretisation: Discretisation, face: number): number {
  const { weights, normals } = ruleOfFace(discretisation, face);
  const { patch } = discretisation.mesh.faces[face];
  if (patch.kind !== 'facets' || patch.level === undefined) return total(weights);
  const facing = patch.facets
    .map((facet) => areaVector(facetCorners(facet)))
    .reduce((sum, area) => along(sum, area, 1));
  return total(
    weights.map((weight, q) => (innerProduct(normals[q], facing) < 0 ? -weight : weight)),
  );
}

export function summariseMesh(discretisation: Discretisation): MeshSummary {
  const { mesh, elements } = discretisation;
  const pieces = mesh.elements.flatMap((element) => element.pieces);
  const walls = joinSurfaces(
    mesh.faces.flatMap(({ body }, face) =>
      body === undefined ? [] : ruleOfFace(discretisation, face),
    ),
  );
  const ring = mesh.isAxisymmetric ? 2 * Math.PI * centre(mesh.domain)[1] : 1;
  const domain = ranks.isFirst ? ring * product(extent(mesh.domain)) : 0;
  const [level] = ranks.all(walls.points[0]?.[0]).filter((x) => x !== undefined);
  const depths = walls.points.map(([x], q) => (level - x) * walls.normals[q][0]);
  const isBox = !mesh.isIrregular && level !== undefined;
  const volume = isBox
    ? preciseTotal([domain, ...elements.map(({ volume }) => -volume)])
    : innerProduct(walls.weights, depths);
  // The pieces of a cell may belong to elements of several ranks.
  const cut = new Set(pieces.filter((piece) => piece.isCut).map((piece) => piece.cell));
  return {
    elements: ranks.sum(mesh.elements.filter(({ part }) => !part).length),
    cut: mesh.halo
      ? new Set(
          ranks.all([...cut].map(({ min, max, shape }) => `${shape?.edges ?? [min, max]}`)).flat(),
        ).size
      : cut.size,
    merged: ranks.sum(pieces.length - elements.length),
    bodyVolume: Math.abs(ranks.sum(volume)),
    wettedArea: ranks.sum(
      total(
        mesh.faces.map(({ body }, face) =>
          body === undefined ? 0 : wallArea(discretisation, face),
        ),
      ),
    ),
  };
}
