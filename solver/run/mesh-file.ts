import { inconsistencies } from '../case/consistency.ts';
import { sideBoundary, withDefaults, type Case } from '../case/defaults.ts';
import { scalarWallTypes, sideNames, wallTypes } from '../case/schema.ts';
import { InputError, refuse } from '../errors/input-error.ts';
import { buildGeometry, joinTouching, type Surface } from '../geometry/bodies.ts';
import { SHARP_CORNER } from '../geometry/curve.ts';
import type { CellMesh } from '../mesh/cell-mesh.ts';
import { facetRule, type Facet } from '../mesh/facet.ts';
import { readMeshFile } from '../mesh/formats/index.ts';
import { backgroundOf, type Background } from '../mesh/unstructured/background.ts';
import { straightenNear } from '../mesh/unstructured/straighten.ts';
import { innerProduct, range } from '../numerics/arrays.ts';
import { boundingBox, distance, formatPoint, turningAngle } from '../numerics/space.ts';

/** A case's `mesh.file`, and what follows from it. */
export interface MeshFile {
  /** With the file's dimension, and a condition for each of its names. */
  input: Case;
  background: Background;
  /** The names of the walls that count as bodies. They are numbered after the immersed ones. */
  fitted: string[];
  /** Half their area as seen along x, which for a convex body is its shadow. */
  shadows: number[];
  surfaces: Surface[];
}

export const periodicAxes = (input: Case): boolean[] =>
  range(input.dimension).map((axis) => sideBoundary(input, 2 * axis).type === 'periodic');

export const firstNamedBoundary = ({ dimension, bodies }: Case): number =>
  2 * dimension + bodies.length;

export function backgroundFor(input: Case, cells: CellMesh): Background {
  // Only curved cells need the bodies' boxes, which take as long to find as the geometry itself.
  const surfaces = cells.middles.size > 0 ? buildGeometry(input.bodies).surfaces : [];
  const boxes = surfaces.map(({ points }) => boundingBox(points));
  return backgroundOf(straightenNear(cells, boxes), {
    periodic: periodicAxes(input),
    firstBoundary: firstNamedBoundary(input),
    isStraight: input.method.wallGeometry === 'straight',
  });
}

function inDimension({ isDimensionOpen, ...input }: Case, dimension: 2 | 3): Case {
  if (input.dimension === dimension) return input;
  if (!isDimensionOpen)
    refuse('mesh.file', `is a ${dimension}D mesh, and this case is ${input.dimension}D`);
  const issues = [...inconsistencies({ ...input, dimension })];
  if (issues.length > 0) throw new InputError(issues);
  return withDefaults({ ...input, dimension });
}

function checkAgainst({ domain, isAxisymmetric }: Case, background: Background): void {
  const { min, max } = background.domain;
  const margin = 1e-9 * distance(min, max);
  if (distance(domain.min ?? min, min) + distance(domain.max ?? max, max) > margin)
    refuse(
      'domain',
      `is that of mesh.file, ${formatPoint(min)} to ${formatPoint(max)}; leave out min and max`,
    );
  if (isAxisymmetric && min[1] < -margin)
    refuse('mesh.file', `reaches y = ${min[1]}, and in an axisymmetric case y is the radius`);
  const sides = new Set(background.faces.map(({ boundary = -1 }) => boundary));
  const names = [
    ...sideNames.filter((_, side) => side < 2 * min.length && sides.has(side)),
    ...background.boundaries.map(({ name }) => name),
  ];
  for (const [name, boundary] of Object.entries(domain.boundaries)) {
    const isDefault = name === 'ymin' && isAxisymmetric ? 'symmetry' : 'farfield';
    const isIdleSide =
      sideNames.some((side) => side === name) &&
      [isDefault, 'periodic'].includes(boundary?.type ?? '');
    if (!names.includes(name) && !isIdleSide)
      refuse(`domain.boundaries.${name}`, `is no boundary of the mesh; it has ${names.join(', ')}`);
  }
}

function hasCorner(segments: readonly Facet[]): boolean {
  const starting = new Map(segments.map(({ nodes }) => [nodes[0].join(), nodes[1]]));
  return segments.some(({ nodes }) => {
    const [before, end] = nodes.slice(-2);
    const after = starting.get(end.join());
    return after && turningAngle(before, end, after) > SHARP_CORNER;
  });
}

export function openMeshFile(written: Case, path: string): MeshFile {
  const cells = readMeshFile(path);
  const input = inDimension(written, cells.dimension);
  const background = backgroundFor(input, cells);
  checkAgainst(input, background);

  const given = new Map(Object.entries(input.domain.boundaries));
  const byBoundary = Map.groupBy(background.faces, ({ boundary }) => boundary);
  const [fitted, shadows, surfaces]: [string[], number[], Surface[]] = [[], [], []];
  background.boundaries.forEach(({ name, isInner, isOnBox }, i) => {
    const condition = given.get(name) ?? { type: 'farfield' };
    given.set(name, condition);
    if (isOnBox || ![...wallTypes, ...scalarWallTypes].some((type) => type === condition.type))
      return;
    const body = input.bodies.length + fitted.push(name) - 1;
    const faces = byBoundary.get(firstNamedBoundary(input) + i) ?? [];
    for (const face of faces) face.body = body;
    const facets = faces.flatMap(({ patch }) => (patch.kind === 'facets' ? patch.facets : []));
    const shades = facets.map((facet) => {
      const { points, weights, normals } = facetRule(facet, 1);
      const rings = points.map(([, y]) => (input.isAxisymmetric ? 2 * Math.PI * y : 1));
      return innerProduct(
        weights,
        normals.map(([x], q) => (rings[q] * Math.abs(x)) / 2),
      );
    });
    shadows.push(shades.reduce((sum, shade) => sum + shade, 0));
    surfaces.push({
      bodies: [body],
      points: facets.flatMap(({ nodes }) => nodes),
      isOuter: isInner,
      isSmooth: input.dimension === 2 && !hasCorner(facets),
    });
  });
  return {
    input: { ...input, domain: { ...background.domain, boundaries: Object.fromEntries(given) } },
    background,
    fitted,
    shadows,
    surfaces: joinTouching(surfaces),
  };
}
