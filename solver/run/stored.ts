import { refuse } from '../errors/input-error.ts';
import { insideOf } from '../geometry/bodies.ts';
import { readBodyNames, readRunCase, readRunField } from '../io/run-folder.ts';
import { openFrames, type Frame } from '../io/snapshots.ts';
import { curveTable } from '../io/surface-table.ts';
import { contains, formatPoint, type Point } from '../numerics/space.ts';
import type { AxisPlane, Picture } from '../post/picture.ts';
import { probeField } from '../post/probe.ts';
import type { PointValues } from '../post/quantities.ts';
import { samplerOf, type LineSample, type Sampler } from '../post/sampling.ts';
import { flowViewer, type PictureView, type Viewer } from '../post/views.ts';
import { wallCurves, type WallCurves } from '../post/wall-curves.ts';

export interface SurfacePlot extends WallCurves {
  bodyNames: string[];
  /** The same as CSV. */
  table: string;
}

/** A run folder, open for looking at. The frame is by default the last. */
export interface OpenRun {
  draw(view: PictureView, frame?: Frame): Picture;
  probe(point: Point, frame?: Frame): Record<string, number> | null;
  line(from: Point, to: Point, frame?: Frame): LineSample;
  /** Along the walls: in 3D, along their section by a plane. */
  loads(plane?: AxisPlane, frame?: Frame): SurfacePlot;
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

export function openRun(folder: string): OpenRun {
  const frames = once(() => openFrames(folder));
  const inside = once(() => insideOf(readRunCase(folder).bodies));

  function open(frame: Frame): {
    viewer(): Viewer;
    sampler(): Sampler;
    curves(): ReturnType<typeof wallCurves>;
  } {
    const { field, loads } = frames()(frame);
    return {
      viewer: once(() => flowViewer(field, loads)),
      sampler: once(() => samplerOf(field, inside())),
      curves: once(() => wallCurves(field, loads())),
    };
  }

  let held: { frame: Frame; moment: ReturnType<typeof open> } | undefined;
  function at(frame: Frame = 'last'): ReturnType<typeof open> {
    if (held?.frame !== frame || frame === 'live') held = { frame, moment: open(frame) };
    return held.moment;
  }

  return {
    draw: (view, frame) => at(frame).viewer()(view),
    probe: (point, frame) => at(frame).sampler().probe(point),
    line: (from, to, frame) => at(frame).sampler().line(from, to),
    loads(plane, frame) {
      const plotted = at(frame).curves()(plane);
      return { ...plotted, bodyNames: readBodyNames(folder), table: curveTable(plotted) };
    },
  };
}

export const viewRun = (folder: string): Viewer => openRun(folder).draw;
export const plotRun = (folder: string): OpenRun['loads'] => openRun(folder).loads;

/** The stored flow at each point, or null inside a body. */
export function probeRun(folder: string, points: readonly Point[]): (PointValues | null)[] {
  const field = readRunField(folder);
  const isSolid = insideOf(readRunCase(folder).bodies);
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
    return probeField(field, isSolid, point);
  });
}
