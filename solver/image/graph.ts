import type { Scale } from '../display/colouring.ts';
import { sizeOf } from '../post/layout.ts';
import type { Picture } from '../post/picture.ts';

/** Of a 1D case's length; and the share of that which the least value has. */
const GRAPH = { height: 0.5, foot: 0.1 };

/** The strip of a 1D case, with its top raised to a graph of the field. */
export function asGraph(strip: Picture, { field, range: [low, high] }: Scale): Picture {
  const { points, fields, focus } = strip;
  const stretch = (GRAPH.height * sizeOf(focus)) / focus.max[1];
  const raised = points.map((x, at) => {
    if (at % 3 !== 1) return x;
    const share = (fields[field][(at - 1) / 3] - low) / (high - low);
    return x * stretch * (GRAPH.foot + (1 - GRAPH.foot) * share);
  });
  return {
    ...strip,
    points: raised,
    focus: { ...focus, max: focus.max.with(1, stretch * focus.max[1]) },
  };
}
