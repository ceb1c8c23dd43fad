import { range } from '../numerics/arrays.ts';
import { between, contains, distance, type Point } from '../numerics/space.ts';
import { usualDetail, type Field } from './field.ts';
import { unmirrored, wholeField } from './mirror.ts';
import { probeField } from './probe.ts';
import { valuesAt, quantitiesOf, type PointValues } from './quantities.ts';

/** The quantities along a straight line: null in a body, and outside the domain. In 1D, a face has two points. */
export interface LineSample {
  distances: number[];
  points: Point[];
  values: Record<string, (number | null)[]>;
}

export interface Sampler {
  probe(point: Point): Record<string, number> | null;
  line(from: Point, to: Point): LineSample;
}

const LINE_POINTS = 1001;
/** Beyond this many points, the elements of a 1D case get only their ends. */
const MOST_POINTS = 40_000;

/** Each element from end to end, so that a jump stands upright and no thin peak falls between two points. */
function alongElements(field: Field, from: number, to: number): [Point, PointValues][] {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const met = field.patches
    .filter(({ min, max }) => min[0] < high && max[0] > low)
    .sort((a, b) => a.min[0] - b.min[0]);
  const affordable = Math.min(usualDetail(field), Math.floor(MOST_POINTS / met.length) - 1);
  const count = Math.max(Math.ceil((LINE_POINTS - 1) / met.length), affordable);
  const samples = met.flatMap(({ min, max, element }) => {
    const [first, last] = [[Math.max(min[0], low)], [Math.min(max[0], high)]];
    return range(count + 1)
      .map((i) => (i === count ? last : between(first, last, i / count)))
      .map((point): [Point, PointValues] => [point, valuesAt(field, element, point)]);
  });
  return from < to ? samples : samples.reverse();
}

/** Reads a flow and its images by the names of its quantities. Coordinates beyond its dimension are ignored. */
export function samplerOf(stored: Field, isSolid: (point: Point) => boolean): Sampler {
  const field = wholeField(stored);
  const known = [...quantitiesOf(field)];
  const fitted = (point: Point): Point => field.domain.min.map((_, k) => point[k] ?? 0);
  const isBuried = (point: Point): boolean => isSolid(unmirrored(stored, point));

  const flowNear = (point: Point): PointValues | null =>
    contains(field.domain, point) ? probeField(field, isBuried, point) : null;

  function probe(given: Point): Record<string, number> | null {
    const flow = flowNear(fitted(given));
    return (
      flow && Object.fromEntries(known.map(([name, quantity]) => [name, quantity(flow) ?? NaN]))
    );
  }

  function line(from: Point, to: Point): LineSample {
    const [start, end] = [fitted(from), fitted(to)];
    const samples =
      start.length === 1
        ? alongElements(field, start[0], end[0])
        : range(LINE_POINTS)
            .map((i) => between(start, end, i / (LINE_POINTS - 1)))
            .map((point) => [point, flowNear(point)] as const);
    const points = samples.map(([point]) => point);
    return {
      distances: points.map((point) => distance(start, point)),
      points,
      values: Object.fromEntries(
        known.map(([name, quantity]) => [
          name,
          samples.map(([, flow]) => flow && (quantity(flow) ?? NaN)),
        ]),
      ),
    };
  }
  return { probe, line };
}
