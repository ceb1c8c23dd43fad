import { scalarField } from '../../case/formula.ts';
import type { Shape } from '../../case/schema.ts';
import { shapeDimension } from '../../case/shapes.ts';
import { InputError, refuse } from '../../errors/input-error.ts';
import { readGeometry } from '../../import/read.ts';
import { rounded } from '../../import/solid/rounding.ts';
import { thinned } from '../../import/solid/thin.ts';
import { along, boundingBox, extent, type Box } from '../../numerics/space.ts';
import { boundsOf, mapTriangles, triangleCount, type Triangles } from '../../numerics/triangles.ts';
import { vertices, type Loop } from '../curve.ts';
import { MAX_PRIMITIVES, outlineOf } from '../outline.ts';
import { checkScale, motionOf } from '../placement.ts';
import { latticeSurface } from './lattice-surface.ts';
import { extruded, revolved } from './sweeps.ts';

/** The cost of cutting grows with the facets, and more than these add nothing that a mesh can see. */
const MOST_FACETS = { rounded: 12_000, smooth: 24_000, exact: 100_000, together: 400_000 };
/** Radians between neighbouring facets of a smooth part. A cell then holds about ten across. */
const FACET_TURN = 0.06;
/** Of the size of a surface: the shortest edge that is split, and what thinning may move it by. */
const SHORTEST_EDGE = 4e-3;
const THINNING = 2e-5;
const NOTABLE_THINNING = 1e-3;

/** A closed surface. */
export interface Shell {
  surface: Triangles;
  /** Whether its facets only stand in for a surface that is smooth between its creases. */
  isSmooth: boolean;
}

/** The number of a shell, or a boolean of others. */
export type Composition =
  number | { kind: 'union' | 'intersect' | 'subtract'; parts: Composition[] };

/** Bodies as booleans of triangulated surfaces. 2D ones are prisms about z = 0. */
export interface FacetedModel {
  shells: Shell[];
  bodies: Composition[];
  warnings: string[];
}

const sizeOf = (surface: Triangles): number => Math.max(...extent(boundsOf(surface)));
const isCurved = (outline: Loop[]): boolean =>
  outline.flat().some(({ wall }) => !wall?.curve.straight);

/** What is refused in a profile is named by the key of the sweep that holds it. */
function outlineAt(shape: Shape, key: string): Loop[] {
  try {
    return outlineOf([shape]).outline;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.issues.map((issue) => ({ ...issue, key: issue.key.replace(/^bodies(\[0\])?/, key) })),
    );
  }
}

function fileSurface(path: string, key: string): Triangles {
  try {
    const file = readGeometry(path);
    return file.dimension === 3 ? file.surface : refuse(path, 'is a 2D file');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refuse(key, error.message);
  }
}

const roundings = new WeakMap<Triangles, Triangles>();

/** It takes about a second, and does not change as a body is moved. */
function roundedOnce(surface: Triangles): Triangles {
  const known =
    roundings.get(surface) ??
    rounded(surface, FACET_TURN, SHORTEST_EDGE * sizeOf(surface), MOST_FACETS.rounded);
  roundings.set(surface, known);
  return known;
}

export function facetedModel(shapes: readonly Shape[]): FacetedModel {
  const [shells, warnings]: [Shell[], string[]] = [[], []];
  let facets = 0;
  function add(given: Triangles, isSmooth: boolean, key: string): number {
    const count = triangleCount(given);
    if (count === 0) refuse(key, 'is empty: nothing is left of its shape');
    const [most, size] = [MOST_FACETS[isSmooth ? 'smooth' : 'exact'], sizeOf(given)];
    const { surface, error } =
      count > most ? thinned(given, most, THINNING * size) : { surface: given, error: 0 };
    if (surface !== given && (!isSmooth || error > NOTABLE_THINNING * size))
      warnings.push(
        `The ${count} facets of ${key} were thinned to ${triangleCount(surface)}, which moves its surface by up to ${Number(((100 * error) / size).toPrecision(2))} % of its size.`,
      );
    facets += triangleCount(surface);
    if (shells.length === MAX_PRIMITIVES || facets > MOST_FACETS.together)
      refuse(
        'bodies',
        `may have at most ${MAX_PRIMITIVES} shapes and ${MOST_FACETS.together} facets in all`,
      );
    return shells.push({ surface, isSmooth }) - 1;
  }
  const block = ({ min, max }: Box, key: string): number =>
    add(
      extruded(
        outlineAt({ box: { min: min.slice(0, 2), max: max.slice(0, 2) } }, key),
        min[2],
        max[2],
      ),
      false,
      key,
    );

  function inPlace(shape: Shape, key: string): Composition {
    const { file, sphere, box, implicit, revolve, extrude, smooth = true } = shape;
    if (file) {
      const surface = fileSurface(file, `${key}.file`);
      const isCoarse = smooth && triangleCount(surface) < MOST_FACETS.rounded;
      return add(isCoarse ? roundedOnce(surface) : surface, smooth, key);
    }
    if (sphere) {
      const ball = revolved(outlineAt({ circle: { radius: sphere.radius } }, key));
      return add(
        mapTriangles(ball, (point) => along(point, sphere.center ?? [0, 0, 0], 1)),
        true,
        key,
      );
    }
    if (box) return block(box, key);
    if (implicit) {
      const surface = latticeSurface(scalarField(implicit.formula), implicit);
      return { kind: 'intersect', parts: [add(surface, true, key), block(implicit, key)] };
    }
    if (revolve) return add(revolved(outlineAt(revolve, `${key}.revolve`)), true, key);
    if (extrude) {
      const outline = outlineAt(extrude, `${key}.extrude`);
      return add(extruded(outline, extrude.from, extrude.to), isCurved(outline), key);
    }
    const kind = shape.union ? 'union' : shape.intersect ? 'intersect' : 'subtract';
    return {
      kind,
      parts: (shape[kind] ?? []).map((part, i) => placed(part, `${key}.${kind}[${i}]`)),
    };
  }

  function placed(shape: Shape, key: string): Composition {
    const first = shells.length;
    const [composition, motion] = [inPlace(shape, key), motionOf(shape, 3)];
    for (const shell of shells.slice(first)) {
      if (motion) shell.surface = mapTriangles(shell.surface, motion.forward, motion.isMirrored);
      checkScale(boundsOf(shell.surface), key);
    }
    return composition;
  }

  function prism(shape: Shape, key: string): Composition {
    const outline = outlineAt(shape, key);
    const depth = Math.max(...extent(boundingBox(outline.flatMap(vertices))));
    return (
      shells.push({ surface: extruded(outline, -depth, depth), isSmooth: isCurved(outline) }) - 1
    );
  }

  const bodies = shapes.map((shape, i) =>
    (shapeDimension(shape) === 3 ? placed : prism)(shape, `bodies[${i}]`),
  );
  return { shells, bodies, warnings };
}
