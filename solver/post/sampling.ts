import { range } from '../numerics/arrays.ts';
import { between, contains, distance, type Point } from '../numerics/space.ts';
import type { Field } from './field.ts';
import { unmirrored, wholeField } from './mirror.ts';
import { probeField } from './probe.ts';
import { quantitiesOf } from './quantities.ts';

/** The quantities along a straight line: null in a body, and outside the domain. */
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

/** Reads a flow and its images by the names of its quantities. Coordinates beyond its dimension are ignored. */
export function samplerOf(stored: Field, isSolid: (point: Point) => boolean): Sampler {
  const field = wholeField(stored);
  const known = [...quantitiesOf(field)];
  const fitted = (point: Point): Point => field.domain.min.map((_, k) => point[k] ?? 0);
  const isBuried = (point: Point): boolean => isSolid(unmirrored(stored, point));

  function probe(given: Point): Record<string, number> | null {
    const point = fitted(given);
    const flow = contains(field.domain, point) ? probeField(field, isBuried, point) : null;
    return (
      flow && Object.fromEntries(known.map(([name, quantity]) => [name, quantity(flow) ?? NaN]))
    );
  }

  function line(from: Point, to: Point): LineSample {
    const [start, end] = [fitted(from), fitted(to)];
    const points = range(LINE_POINTS).map((i) => between(start, end, i / (LINE_POINTS - 1)));
    const flows = points.map(probe);
    return {
      distances: points.map((point) => distance(start, point)),
      points,
      values: Object.fromEntries(
        known.map(([name]) => [name, flows.map((flow) => flow?.[name] ?? null)]),
      ),
    };
  }
  return { probe, line };
}
