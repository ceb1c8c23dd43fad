import { lattice, type Facet } from '../mesh/facet.ts';
import { edgesOf, EDGES, type Simplex } from '../mesh/simplex.ts';
import { boundingBox, type Box, type Point } from '../numerics/space.ts';
import { variablesOf, type Field } from './field.ts';
import type { Layout, Mirror, Patch } from './layout.ts';

export const reflect = ({ axis, level }: Mirror, point: Point): Point =>
  point.with(axis, 2 * level - point[axis]);

const reflectBox = (mirror: Mirror, { min, max }: Box): Box =>
  boundingBox([reflect(mirror, min), reflect(mirror, max)]);

/** A reflection turns a shape inside out, and exchanging its first two corners turns it back. */
const exchanged = (corner: number): number => (corner < 2 ? 1 - corner : corner);

function reflectSimplex(mirror: Mirror, { corners, bends }: Simplex): Simplex {
  return {
    corners: corners.map((_, i) => reflect(mirror, corners[exchanged(i)])),
    bends:
      bends &&
      edgesOf(corners).map((edge) => {
        const bend = bends[EDGES.findIndex((old) => edge.every((i) => old.includes(exchanged(i))))];
        return bend && reflect({ axis: mirror.axis, level: 0 }, bend);
      }),
  };
}

function reflectFacet(mirror: Mirror, { degree, nodes }: Facet): Facet {
  const places = lattice(nodes[0].length - 1, degree);
  const sourceOf = ([a, b]: number[]): number => places.findIndex(([i, j]) => i === b && j === a);
  return { degree, nodes: places.map((place) => reflect(mirror, nodes[sourceOf(place)])) };
}

function doubled(layout: Layout, mirror: Mirror): Layout {
  const { domain, patches, walls } = layout;
  const elements = patches[patches.length - 1].element + 1;
  const images = patches.map((patch): Patch => ({
    ...reflectBox(mirror, patch),
    element: patch.element + elements,
    isCut: patch.isCut,
    polygons: patch.polygons?.map((loop) => loop.map((point) => reflect(mirror, point)).reverse()),
    simplices: patch.simplices?.map((simplex) => reflectSimplex(mirror, simplex)),
  }));
  const beyond = reflectBox(mirror, domain);
  return {
    ...layout,
    domain: boundingBox([domain.min, domain.max, beyond.min, beyond.max]),
    mirrors: [],
    patches: patches.concat(images),
    walls: walls.concat(
      walls.map(({ patch, body, facets }) => ({
        patch: patch + patches.length,
        body,
        facets: facets.map((facet) => reflectFacet(mirror, facet)),
      })),
    ),
  };
}

function reflectElement(
  mirror: Mirror,
  element: Field['elements'][number],
  variables: number,
): Field['elements'][number] {
  const { space, coefficients } = element;
  const { origin, matrix } = space.frame;
  const frame = {
    origin: reflect(mirror, origin),
    matrix: matrix.map((row) => reflect({ axis: mirror.axis, level: 0 }, row)),
  };
  if (variables === 1) return { space: { ...space, frame }, coefficients };
  const size = coefficients.length / variables;
  const image = coefficients.slice();
  for (let i = (mirror.axis + 1) * size; i < (mirror.axis + 2) * size; i++) image[i] = -image[i];
  return { ...element, space: { ...space, frame }, coefficients: image };
}

/** The frames of a run share their patches. */
const wholes = new WeakMap<readonly Patch[], Layout>();

/** The mesh together with its images in its mirrors. */
export function wholeLayout({ domain, isAxisymmetric, mirrors, patches, walls }: Layout): Layout {
  let whole = wholes.get(patches);
  if (!whole) {
    whole = mirrors.reduce(doubled, { domain, isAxisymmetric, mirrors, patches, walls });
    wholes.set(patches, whole);
  }
  return whole;
}

/** The point of the computed part of which this one is an image. */
export function unmirrored({ mirrors, domain }: Layout, point: Point): Point {
  return mirrors.reduce((image, mirror) => {
    const x = image[mirror.axis];
    return x < domain.min[mirror.axis] || x > domain.max[mirror.axis]
      ? reflect(mirror, image)
      : image;
  }, point);
}

/** The flow together with its images in its mirrors. */
export function wholeField(field: Field): Field {
  const elements = field.mirrors.reduce(
    (half, mirror) =>
      half.concat(half.map((element) => reflectElement(mirror, element, variablesOf(field)))),
    field.elements,
  );
  return { ...field, ...wholeLayout(field), elements };
}
