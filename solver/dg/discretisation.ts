import { dubinerBasis } from '../basis/dubiner.ts';
import { boxFrame, fittedFrame } from '../basis/frame.ts';
import type { PolynomialSpace } from '../basis/space.ts';
import type { WallUnits } from '../basis/wall-law.ts';
import { refuse } from '../errors/input-error.ts';
import type { Element, Mesh } from '../mesh/mesh.ts';
import { faceRule } from '../mesh/rules.ts';
import { simplexRule } from '../mesh/simplex.ts';
import { product, total } from '../numerics/arrays.ts';
import { boxRule, type Rule, type SurfaceRule } from '../numerics/quadrature.ts';
import { centre, extent, formatPoint, type Box } from '../numerics/space.ts';
import { withGhosts } from '../parallel/halo.ts';
import { mapOnThreads } from '../parallel/shared-work.ts';
import { facesBySide, simplexLikeness, type Likeness } from './congruence.ts';
import { fetchGhosts } from './ghosts.ts';
import { outward, ruleTask, type RuleJob, type RuleResult } from './own-rules.ts';
import { CELL_PENALTY, denseTemplate, tensorTemplate, type Template } from './template.ts';

/** Fewer simplices of one shape than this keep tables of their own, which go in one batch. */
const LEAST_SHARING = 4;

export interface DiscreteElement {
  space: PolynomialSpace;
  template: Template;
  /** The template's size over this element's. */
  scale: number;
  volume: number;
  /** The share of an explicit time step that it takes at once: by scaling, or by `halvings`. Absent for 1. */
  pace?: number;
  /** How much a thin neighbour's steep gradients add to its viscous stiffness. Absent for 1. */
  crowding?: number;
  /** Its faces, in the order of the template's face points. */
  faces: Element['faces'];
  /** The host cell. */
  cell: Box;
  /** Absent where it is the Gauss rule of the cell. */
  rule?: Rule;
  /** Only where the law of the wall is in its basis. */
  wallUnits?: WallUnits;
}

export interface Discretisation {
  mesh: Mesh;
  elements: DiscreteElement[];
  /** The degree that each face's rule is made for. */
  faceDegrees: number[];
  /** Those of the faces whose rules are compressed, or split for the law of the wall. */
  compactRules: Map<number, SurfaceRule>;
  /** Those of the mesh's halo. */
  ghosts?: DiscreteElement[];
  /** Where explicit steps differ: how often that of each element and ghost is halved. */
  halvings?: number[];
}

type Faces = Omit<Discretisation, 'elements'>;

export function volumeRule({ rule, cell, space }: DiscreteElement): Rule {
  return rule ?? boxRule(cell, space.degree + 1);
}

/** In an axisymmetric mesh, each point stands for a ring. */
export function revolved<T extends Rule>({ isAxisymmetric }: Mesh, rule: T): T {
  if (!isAxisymmetric) return rule;
  const weights = rule.weights.map((weight, q) => 2 * Math.PI * rule.points[q][1] * weight);
  return { ...rule, weights };
}

/** The rule that the operator uses on a face. */
export function ruleOfFace({ mesh, faceDegrees, compactRules }: Faces, face: number): SurfaceRule {
  const degree = faceDegrees[face];
  const exactness = degree + (mesh.isAxisymmetric ? 1 : 0);
  return (
    compactRules.get(face) ?? revolved(mesh, faceRule(mesh.faces[face].patch, degree, exactness))
  );
}

/** The rule of each face of an element, with outward normals. */
export function borderRules(context: Faces, faces: Element['faces']): SurfaceRule[] {
  return faces.map(({ face, side }) =>
    outward(ruleOfFace(context, face), {
      isRight: side === 'right',
      shift: context.mesh.faces[face].shift,
    }),
  );
}

/** An element with tables of its own: a total-degree basis, on a rule fitted to its very faces. */
function ownElement(
  context: Faces,
  { pieces: [{ cell }], faces }: Element,
  degree: number,
  fitted: RuleResult['volume'],
): DiscreteElement {
  if (!fitted)
    refuse(
      'bodies',
      `the fluid near ${formatPoint(centre(cell))} is too thin for its cell; close or widen the gap, or refine there with mesh.refine`,
    );
  const { mesh } = context;
  const rule = revolved(mesh, fitted.rule);
  const space: PolynomialSpace = { kind: 'total', degree, frame: fitted.frame };
  const border = borderRules(context, faces);
  const template = denseTemplate('own', space, rule, border, mesh.isAxisymmetric);
  return { space, template, scale: 1, volume: total(rule.weights), faces, cell, rule };
}

/** The same for boxes that differ by a power of two. The cells of a tree all do, and their parts need not. */
function proportions(size: readonly number[]): string {
  const unit = 2 ** Math.round(Math.log2(size[0]));
  return size.map((side) => (side / unit).toPrecision(12)).join();
}

/** Gives cells of one shape the template of the first of them. */
function sharer(): (
  key: string,
  cell: Box,
  make: () => Template,
) => Pick<DiscreteElement, 'template' | 'scale'> {
  const firsts = new Map<string, { template: Template; width: number }>();
  return (key, cell, make) => {
    const [width] = extent(cell);
    const first = firsts.get(key) ?? { template: make(), width };
    firsts.set(key, first);
    return { template: first.template, scale: 2 ** Math.round(Math.log2(first.width / width)) };
  };
}

/**
 * Gives each element a basis and rules. `degrees` has one entry for each element. With `isModal`
 * every basis is orthonormal and in order of degree, which implicit solvers need.
 */
export function discretise(
  mesh: Mesh,
  kind: PolynomialSpace['kind'],
  degrees: readonly number[],
  isModal = false,
  threads = 1,
): Discretisation {
  const { isAxisymmetric } = mesh;
  const all = withGhosts(mesh.halo, degrees);
  const faceDegrees = mesh.faces.map(({ left, right = left }) => Math.max(all[left], all[right]));
  const context: Faces = { mesh, faceDegrees, compactRules: new Map() };
  const share = sharer();
  const isNodal = kind === 'tensor' && !isModal;
  const degreesOf = (faces: Element['faces']): number[] =>
    faces.map(({ face }) => faceDegrees[face]);

  function boxElement(
    element: Element,
    sides: Element['faces'][],
    degree: number,
  ): DiscreteElement {
    const [{ cell }] = element.pieces;
    const size = extent(cell);
    const space = { kind, degree, frame: boxFrame(cell) };
    const faces = sides.flat();
    const hanging = sides.map((side) => side.length > 1);
    const rule = isAxisymmetric ? revolved(mesh, boxRule(cell, degree + 1)) : undefined;
    // Rings are alike where they lie as many of their own widths from the axis.
    const ring = rule && (cell.min[1] / size[1]).toPrecision(11);
    const key = `${degree} ${degreesOf(faces)} ${hanging} ${ring} ${element.part !== undefined && proportions(size)}`;
    const shared = share(key, cell, () => {
      // Sum factorisation needs faces of the cell's own degree.
      const isEven = degreesOf(faces).every((other) => other === degree);
      if (isNodal && !rule && isEven) return tensorTemplate(space, size, hanging);
      const points = rule ?? boxRule(cell, degree + 1);
      const border = borderRules(context, faces);
      const dense = denseTemplate('shared', space, points, border, isAxisymmetric);
      // That is always coercive on a plain box, and is what the same cell has in an explicit run.
      return rule || hanging.includes(true) ? dense : { ...dense, penalty: CELL_PENALTY };
    });
    const volume = rule ? total(rule.weights) : product(size);
    return { ...shared, space, volume, faces, cell, rule };
  }

  function simplexElement({ pieces }: Element, like: Likeness, degree: number): DiscreteElement {
    const [{ cell, simplices: [simplex] = [] }] = pieces;
    const { corners } = simplex;
    const rule = revolved(mesh, simplexRule(simplex, 2 * degree + 1));
    const frame = fittedFrame({ points: corners, weights: corners.map(() => 1) });
    const space: PolynomialSpace = { kind: 'total', degree, frame };
    const make = (sharing: 'shared' | 'own'): Template => {
      const basis = isAxisymmetric ? undefined : dubinerBasis(space, corners);
      const border = borderRules(context, like.faces);
      return denseTemplate(sharing, space, rule, border, isAxisymmetric, basis);
    };
    const tables =
      (alike.get(like.key)?.length ?? 0) < LEAST_SHARING
        ? { template: make('own'), scale: 1 }
        : share(like.key, cell, () => make('shared'));
    return { ...tables, space, volume: total(rule.weights), faces: like.faces, cell, rule };
  }

  const shapes = mesh.elements.map((element, e) => {
    const sides = facesBySide(element, mesh.faces);
    if (sides) return { sides };
    const like = simplexLikeness(element, mesh.faces, isAxisymmetric);
    return { like: like && { ...like, key: `${degrees[e]} ${degreesOf(like.faces)} ${like.key}` } };
  });
  const alike = Map.groupBy(shapes, ({ like }) => like?.key);

  const irregular = [...shapes.keys()].filter((e) => !shapes[e].sides && !shapes[e].like);
  const crowded = [...mesh.faces.keys()].filter((face) => {
    const { patch } = mesh.faces[face];
    if (patch.kind !== 'facets') return false;
    if (mesh.dimension < 3) return patch.shell === 'smooth' && !isAxisymmetric;
    return patch.facets.length > 1 || patch.facets[0].degree > 1;
  });
  const jobs: RuleJob[] = [
    ...irregular.map((e) => {
      const { pieces, faces } = mesh.elements[e];
      const sides = faces.map(({ face, side }) => {
        const { patch, shift } = mesh.faces[face];
        return { patch, shift, degree: faceDegrees[face], isRight: side === 'right' };
      });
      return { volume: { pieces, sides, degree: degrees[e] } };
    }),
    ...crowded.map((face) => ({
      face: { patch: mesh.faces[face].patch, degree: faceDegrees[face] },
    })),
  ];
  // A 2D rule takes less time than handing it over would.
  const results = mapOnThreads(
    ruleTask,
    mesh.bodies ?? [],
    jobs,
    mesh.dimension === 3 ? threads : 1,
  );
  const fitted = new Map(irregular.map((e, i) => [e, results[i].volume]));
  results.forEach(
    ({ face }, i) => face && context.compactRules.set(crowded[i - irregular.length], face),
  );

  const elements = mesh.elements.map((element, e) => {
    const { sides, like } = shapes[e];
    if (sides) return boxElement(element, sides, degrees[e]);
    if (like) return simplexElement(element, like, degrees[e]);
    return ownElement(context, element, degrees[e], fitted.get(e));
  });
  return { ...context, elements, ghosts: fetchGhosts(mesh, elements) };
}
