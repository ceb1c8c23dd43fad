import { EigenvalueDecomposition } from 'ml-matrix';
import { boxFrame } from '../../solver/basis/frame.ts';
import { polygonSides } from '../../solver/dg/penalty/polygon-sides.ts';
import { kummerFormula, sideFormulas } from '../../solver/dg/penalty/trace-formulas.ts';
import { faceSpans } from '../../solver/dg/tables.ts';
import { denseTemplate } from '../../solver/dg/template.ts';
import { simplexRule } from '../../solver/mesh/simplex.ts';
import { innerProduct, range, total } from '../../solver/numerics/arrays.ts';
import { gauss, joinRules } from '../../solver/numerics/quadrature.ts';
import { between, boundingBox, difference, distance } from '../../solver/numerics/space.ts';
import { seeded } from './shapes.ts';

export const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** What a random line leaves of the unit square. The first side is the cut. */
export function randomCut(seed) {
  const random = seeded(seed);
  const angle = 2 * Math.PI * random();
  const heights = SQUARE.map((corner) => innerProduct(corner, [Math.cos(angle), Math.sin(angle)]));
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const level = low + (high - low) * random();
  const corners = [];
  let cut;
  SQUARE.forEach((corner, i) => {
    const next = (i + 1) % 4;
    const isKept = heights[i] < level;
    if (isKept) corners.push(corner);
    if (isKept === heights[next] < level) return;
    if (isKept) cut = corners.length;
    corners.push(
      between(corner, SQUARE[next], (level - heights[i]) / (heights[next] - heights[i])),
    );
  });
  return [...corners.slice(cut), ...corners.slice(0, cut)];
}

function sideRule(start, end, count) {
  const { nodes, weights } = gauss(count);
  const [[dx, dy], length] = [difference(end, start), distance(start, end)];
  return {
    points: nodes.map((node) => between(start, end, node)),
    weights: weights.map((weight) => weight * length),
    normals: nodes.map(() => [dy / length, -dx / length]),
  };
}

/** By a full decomposition, which shares nothing with the solver's bound on it. */
function largestEigenvalue({ traces, faceWeights }, { first, count }) {
  const points = range(count).map((q) => first + q);
  const mass = range(traces[0].length).map((i, _, all) =>
    all.map((j) => total(points.map((q) => faceWeights[q] * traces[q][i] * traces[q][j]))),
  );
  return Math.max(...new EigenvalueDecomposition(mass, { assumeSymmetric: true }).realEigenvalues);
}

/** A convex polygon's sides with their true trace constants, that of its border, and the solver's for that. */
export function traceEigenvalues(corners, degree, kind) {
  const rule = joinRules(
    range(corners.length - 2).map((i) =>
      simplexRule({ corners: [corners[0], corners[i + 1], corners[i + 2]] }, 4 * degree + 1),
    ),
  );
  const border = corners.map((start, i) =>
    sideRule(start, corners[(i + 1) % corners.length], 2 * degree + 1),
  );
  const space = { kind, degree, frame: boxFrame(boundingBox(corners)) };
  const { tables, stiffness } = denseTemplate('own', space, rule, border);
  const spans = faceSpans(tables);
  return {
    sides: polygonSides(border, total(rule.weights)).map((side, i) => ({
      ...side,
      eigenvalue: largestEigenvalue(tables, spans[i]),
    })),
    border: largestEigenvalue(tables, { first: 0, count: tables.traces.length }),
    solver: stiffness.convective,
  };
}

/** By the number of sides. */
const FORMULAS = {
  3: ['simplex', 'box', 'triangle'],
  4: ['box', 'quadrangle', 'safeQuadrangle', 'triangle'],
  5: ['box', 'pentagon'],
};

/** Each formula over the eigenvalue, as rows that name the formula, the shape and where it is taken. */
export function formulaRatios(seed, degree, kind) {
  const { sides, border, solver } = traceEigenvalues(randomCut(seed), degree, kind);
  const shape = { 3: 'triangle', 4: 'quadrangle', 5: 'pentagon' }[sides.length];
  const kummer = kummerFormula(degree, total(sides.map(({ area }) => area)) / sides[0].volume);
  const bySide = FORMULAS[sides.length].flatMap((formula) => {
    const bounds = sides.map((side) => sideFormulas[formula](degree, side, 2));
    return [
      ...sides.map(({ eigenvalue }, i) => ({
        formula,
        place: i === 0 ? 'cut' : 'others',
        ratio: bounds[i] / eigenvalue,
      })),
      { formula, place: 'border', ratio: total(bounds) / border },
    ];
  });
  return [
    ...bySide,
    { formula: 'kummer', place: 'cut', ratio: kummer / sides[0].eigenvalue },
    { formula: 'kummer', place: 'border', ratio: kummer / border },
    { formula: 'owens', place: 'border', ratio: solver / border },
  ].map((row) => ({ ...row, shape }));
}
