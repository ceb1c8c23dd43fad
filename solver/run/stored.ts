import { refuse } from '../errors/input-error.ts';
import { bodyAt, levelSetOf } from '../geometry/levels.ts';
import { readRunCase, readRunField } from '../io/run-folder.ts';
import { contains, formatPoint, type Point } from '../numerics/space.ts';
import { probeField } from '../post/probe.ts';
import type { FlowValues } from '../post/quantities.ts';
import { flowViewer, type Viewer } from '../post/views.ts';

export function viewRun(folder: string): Viewer {
  return flowViewer(readRunField(folder));
}

/** The stored flow at each point, or null inside a body. */
export function probeRun(folder: string, points: readonly Point[]): (FlowValues | null)[] {
  const field = readRunField(folder);
  const levelSet = levelSetOf(readRunCase(folder).bodies);
  const { domain } = field;
  return points.map((point) => {
    const key = `point ${formatPoint(point)}`;
    if (point.length !== domain.min.length)
      refuse(key, `this run is ${domain.min.length}D; give that many coordinates`);
    if (!contains(domain, point))
      refuse(
        key,
        `lies outside the domain, ${formatPoint(domain.min)} to ${formatPoint(domain.max)}`,
      );
    return probeField(field, (place) => bodyAt(levelSet, place) >= 0, point);
  });
}
