import { multiIndices, product } from '../numerics/arrays.ts';
import { gauss, type LineRule, type Rule } from '../numerics/quadrature.ts';
import type { Box } from '../numerics/space.ts';

/** The planes across an axis between which an integrand is smooth enough for one Gauss rule. */
export interface Split {
  axis: number;
  breaks: number[];
}

function piecewiseGauss(ends: readonly number[], count: number): LineRule {
  const { nodes, weights } = gauss(count);
  const widths = ends.slice(1).map((end, i) => end - ends[i]);
  return {
    nodes: widths.flatMap((width, i) => nodes.map((node) => ends[i] + node * width)),
    weights: widths.flatMap((width) => weights.map((weight) => weight * width)),
  };
}

/** As `boxRule`, with `across` Gauss points between each two breaks: Brill and Ihme, equation 33. */
export function splitRule(
  box: Box,
  { across, count }: { across: number; count: number },
  splits: readonly Split[],
  flatAxis = -1,
): Rule {
  const lines = box.min.map((low, k): LineRule => {
    if (k === flatAxis) return { nodes: [low], weights: [1] };
    const own = splits.filter(({ axis }) => axis === k);
    const inner = own.flatMap(({ breaks }) => breaks).filter((x) => x > low && x < box.max[k]);
    const ends = [...new Set([low, ...inner, box.max[k]])].sort((a, b) => a - b);
    return piecewiseGauss(ends, own.length > 0 ? across : count);
  });
  const indices = multiIndices(lines.map(({ nodes }) => nodes.length));
  return {
    points: indices.map((index) => index.map((i, k) => lines[k].nodes[i])),
    weights: indices.map((index) => product(index.map((i, k) => lines[k].weights[i]))),
  };
}
