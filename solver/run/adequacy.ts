import { sideBoundary } from '../case/defaults.ts';
import { wallTypes } from '../case/schema.ts';
import { commonBox } from '../geometry/levels.ts';
import { patchArea } from '../mesh/faces.ts';
import { cellVolume } from '../mesh/merge.ts';
import { innerProduct, product, range, total } from '../numerics/arrays.ts';
import { boundingBox, extent, formatPoint, type Point } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import { windAxes } from '../physics/free-stream.ts';
import type { Field } from '../post/field.ts';
import { flowAt } from '../post/quantities.ts';
import type { Scene } from './plan.ts';
import { isWetted, type Problem } from './problem.ts';
import { coveredSpans, mirrorsOf, referenceArea } from './reference.ts';
import { bodySize, supersonicReach } from './resolve.ts';
import { isSupersonic } from './shock-risk.ts';

/** Of the domain's cross-section. It speeds the stream by as much, and raises forces by twice that. */
const NOTABLE_BLOCKAGE = 0.02;
/** By dimension, in sizes of the bodies: a far field nearer than this changes their forces by percents. */
const NEAR_FIELD = [0, 0, 10, 3];

const rounded = (value: number): number => Number(value.toPrecision(2));

/** The share of the domain's cross-section that the bodies fill. */
export function blockage({ case: input, geometry, shadows }: Scene): number {
  const { domain } = input;
  const section = input.isAxisymmetric
    ? Math.PI * (domain.max[1] ** 2 - domain.min[1] ** 2)
    : product(extent(domain).slice(1));
  if (input.dimension === 2 && !input.isAxisymmetric)
    return (
      total(coveredSpans(geometry.surfaces, domain).map(([low, high]) => high - low)) / section
    );
  const images =
    2 ** Math.max(...geometry.surfaces.map((each) => mirrorsOf(input, domain, each).length));
  return referenceArea(input, geometry, domain, shadows) / images / section;
}

/** From the bodies' boxes, which are quicker than their shadow. */
function isSurelyClear({ case: { domain, dimension }, geometry }: Scene): boolean {
  const spans = geometry.surfaces.map(({ points }) => commonBox([boundingBox(points), domain]));
  const most = total(spans.map((span) => product(extent(span).slice(1))));
  return dimension === 3 && most < NOTABLE_BLOCKAGE * product(extent(domain).slice(1));
}

export function domainWarnings(scene: Scene): string[] {
  const { case: input, geometry } = scene;
  if (geometry.surfaces.length === 0 || geometry.surfaces.some(({ isVessel }) => isVessel))
    return [];
  const isOpen = range(2 * input.dimension).every(
    (side) => !wallTypes.some((type) => type === sideBoundary(input, side).type),
  );
  // What an open side sends back is swept downstream, once it lies beyond the bow shock's subsonic part.
  const reach = isOpen ? supersonicReach(input) : undefined;
  const share = reach || isSurelyClear(scene) ? 0 : blockage(scene);
  if (share > NOTABLE_BLOCKAGE)
    return [
      `The bodies block ${rounded(100 * share)} % of the domain's cross-section, so their forces are not those of free air. For those, enlarge the domain or leave it out.`,
    ];
  const bounds = boundingBox(geometry.surfaces.flatMap(({ points }) => points));
  const size = bodySize(geometry.surfaces, input.reference.length);
  const gaps = range(2 * input.dimension)
    .filter((side) => sideBoundary(input, side).type === 'farfield')
    .map((side) =>
      side & 1
        ? input.domain.max[side >> 1] - bounds.max[side >> 1]
        : bounds.min[side >> 1] - input.domain.min[side >> 1],
    );
  const nearest = Math.min(...gaps.filter((gap) => gap > 0)) / size;
  return nearest < (reach ? reach / 4 : NEAR_FIELD[input.isAxisymmetric ? 3 : input.dimension])
    ? [
        `The far field is only ${rounded(nearest)} body sizes away, and its blockage alters the forces. Enlarge the domain, or leave it out.`,
      ]
    : [];
}

/** In a supersonic stream, a far field ahead of the bodies must not have subsonic flow beside it. */
export function bowShockWarnings(problem: Problem, field: Field): string[] {
  const { case: input, geometry, discretisation, boundaries } = problem;
  if (!isSupersonic(problem) || geometry.surfaces.length === 0) return [];
  const { drag } = windAxes(input);
  const front = geometry.surfaces
    .flatMap(({ points }) => points)
    .reduce((least, point) => Math.min(least, innerProduct(point, drag)), Infinity);
  const placeOf = (element: number): Point => field.elements[element].space.frame.origin;
  const reached = discretisation.mesh.faces.find(
    ({ left, boundary = -1 }) =>
      boundaries[boundary]?.condition === 'farfield' &&
      innerProduct(placeOf(left), drag) < front &&
      flowAt(field, left, placeOf(left)).mach < 1,
  );
  const place = ranks.all(reached && placeOf(reached.left)).find(Boolean);
  if (!place) return [];
  return [
    `The flow is subsonic at the far field near ${formatPoint(place)}, so the bow shock does not fit in the domain, and the forces are wrong. Enlarge the domain ahead of the bodies.`,
  ];
}

/** The depth of the cells on no-slip walls that half of those walls exceed. */
function wallCellDepth({
  case: { bodies },
  discretisation: { mesh },
}: Problem): number | undefined {
  const own = mesh.faces
    .filter(({ body }) => body !== undefined && bodies[body]?.wall.type !== 'slip')
    .map(({ left, patch, body = 0 }) => {
      const [area, volume] = [patchArea(patch), cellVolume(mesh.elements[left].pieces[0].cell)];
      // A mesh that is fitted to a wall may have flat cells there.
      return { area, depth: body < bodies.length ? volume ** (1 / mesh.dimension) : volume / area };
    });
  const walls = ranks
    .all(own)
    .flat()
    .sort((a, b) => a.depth - b.depth);
  let rest = total(walls.map(({ area }) => area)) / 2;
  return walls.find(({ area }) => (rest -= area) <= 0)?.depth;
}

/** A laminar layer's scale is size / √Re, and it needs a solution point within that. */
function layerWarnings(problem: Problem): string[] {
  const { case: input, geometry, gas } = problem;
  const depth = input.equations === 'navier-stokes' ? wallCellDepth(problem) : undefined;
  const needed =
    (input.method.order + 1) *
    Math.sqrt(bodySize(geometry.surfaces, input.reference.length) * gas.mu);
  // A goal for the forces refines the layer, or says that it could not.
  if (depth === undefined || depth <= needed || input.solve.accuracy) return [];
  return [
    `The mesh cannot resolve the boundary layer: its wall cells are ${rounded(depth)} deep, and at this degree must be under ${rounded(needed)}. Friction and separation will be wrong. Refine the wall, or raise method.order.`,
  ];
}

/** Of a domain that is too small for the bodies, and of a mesh too coarse for their boundary layer. */
export function adequacyWarnings(problem: Problem): string[] {
  return problem.case.flow && isWetted(problem) && problem.geometry.surfaces.length > 0
    ? [...domainWarnings(problem), ...layerWarnings(problem)]
    : [];
}
