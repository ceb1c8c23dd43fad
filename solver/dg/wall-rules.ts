import { lawBreaks } from '../basis/wall-law.ts';
import { faceCurves, type FaceCurve } from '../mesh/face-curves.ts';
import { layeredFaceRule, layeredRule, levelRange, type Level } from '../mesh/layered-rules.ts';
import { splitRule, type Split } from '../mesh/split-rule.ts';
import { range } from '../numerics/arrays.ts';
import type { Rule, SurfaceRule } from '../numerics/quadrature.ts';
import { along, centre, centroid, extent, unitVector, type Point } from '../numerics/space.ts';
import { facesBySide } from './congruence.ts';
import { revolved, volumeRule, type Discretisation } from './discretisation.ts';

/** An element's y+, and the values of that at which its rules are split. */
export interface Layering {
  level: Level;
  breaks: number[];
  /** In 3D: the planes that have those values. */
  split?: Split;
}

/** Gauss points across a layer, beyond the degree. */
const EXTRA_POINTS = 3;
/** A face on which y+ varies by less than this share keeps its rule. */
const EVEN = 0.02;

const shifted = (curve: FaceCurve, shift: Point): FaceCurve => ({
  ...curve,
  at: (share) => along(curve.at(share), shift, 1),
});

function borderOf({ mesh, elements, faceDegrees }: Discretisation, e: number): FaceCurve[] {
  return elements[e].faces.flatMap(({ face, side }) => {
    const { patch, shift } = mesh.faces[face];
    const curves = faceCurves(patch, faceDegrees[face]);
    return shift && side === 'right' ? curves.map((curve) => shifted(curve, shift)) : curves;
  });
}

/** A 3D element can be layered only if it is a box, and its wall lies along the grid. */
export function layeringOf(plain: Discretisation, e: number, level: Level): Layering | undefined {
  const { mesh, elements } = plain;
  if (mesh.dimension === 2)
    return { level, breaks: lawBreaks(levelRange(borderOf(plain, e), level)[1]) };
  const { cell } = elements[e];
  const middle = centre(cell);
  const [yPlus, slopes] = [level.at(middle), level.gradient(middle)];
  const rises = slopes.map((slope, k) => Math.abs(slope) * extent(cell)[k]);
  const most = Math.max(...rises);
  if (
    !facesBySide(mesh.elements[e], mesh.faces) ||
    rises.filter((rise) => rise > 1e-6 * most).length > 1
  )
    return undefined;
  const [axis, breaks] = [rises.indexOf(most), lawBreaks(yPlus + most / 2)];
  const planes = breaks.map((value) => middle[axis] + (value - yPlus) / slopes[axis]);
  return { level, breaks, split: { axis, breaks: planes } };
}

export function layeredVolume(plain: Discretisation, e: number, layering: Layering): Rule {
  const element = plain.elements[e];
  const counts = { across: element.space.degree + EXTRA_POINTS, count: element.space.degree + 2 };
  const rule = layering.split
    ? splitRule(element.cell, counts, [layering.split])
    : layeredRule(borderOf(plain, e), layering, centroid(volumeRule(element).points), counts);
  return revolved(plain.mesh, rule);
}

/** The rule of a face between elements with these layerings, where its usual one would not do. */
export function layeredFace(
  { mesh, faceDegrees }: Discretisation,
  face: number,
  [left, right]: (Layering | undefined)[],
): SurfaceRule | undefined {
  const { patch, shift } = mesh.faces[face];
  const counts = { across: faceDegrees[face] + EXTRA_POINTS, count: faceDegrees[face] + 1 };
  if (mesh.dimension === 3) {
    if (patch.kind !== 'flat') return undefined;
    const splits = [left, right]
      .flatMap((side) => side?.split ?? [])
      .filter(({ axis }) => axis !== patch.axis);
    if (splits.length === 0) return undefined;
    const rule = splitRule(
      patch,
      counts,
      splits.slice(0, splits[0].axis === splits[1]?.axis ? 1 : 2),
      patch.axis,
    );
    return {
      ...rule,
      normals: range(rule.points.length).map(() => unitVector(3, patch.axis, patch.sign)),
    };
  }
  const curves = faceCurves(patch, faceDegrees[face]);
  const beyond = right &&
    shift && {
      ...right,
      level: { ...right.level, at: (point: Point) => right.level.at(along(point, shift, 1)) },
    };
  const varying = [left, beyond ?? right]
    .filter((side) => side !== undefined)
    .filter(({ level, breaks }) => {
      const [low, high] = levelRange(curves, level);
      return high - low > EVEN * Math.max(high, breaks[0]) && high > breaks[0] / 2;
    });
  if (varying.length === 0) return undefined;
  // The two sides have nearly the same breaks, and of the second only the kink matters.
  const levels = varying.map((side, i) =>
    i ? { ...side, breaks: side.breaks.slice(0, 1) } : side,
  );
  return revolved(mesh, layeredFaceRule(curves, levels, counts.across));
}
