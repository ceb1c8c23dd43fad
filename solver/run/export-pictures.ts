import { basename, resolve } from 'node:path';
import { conditionsOf } from '../display/conditions.ts';
import { formatConditions, formatLength } from '../display/format.ts';
import { photograph } from '../image/photograph.ts';
import type { Size } from '../image/raster.ts';
import { flowShot, meshShot } from '../image/shot.ts';
import { readRunCase, readSummary } from '../io/run-folder.ts';
import type { Moment, Snapshot } from '../io/snapshots.ts';
import type { AxisPlane } from '../post/picture.ts';
import { flowViewer, meshViewer } from '../post/views.ts';
import { verdictOf } from '../report/verdict.ts';
import type { Cuts } from './extracts.ts';

export interface PictureOptions {
  /** The fields to draw, or `mesh`. */
  pictures?: string[];
  size?: Size;
  /** Whether to frame the bodies, and not their wake too. */
  closeUp?: boolean;
  /** Of pictures and of the report. Default: the case's name. */
  title?: string;
}

const USUAL_SIZE = { width: 1600, height: 1000 };

export const runTitle = (folder: string, { title }: PictureOptions): string =>
  title || readRunCase(folder).name || basename(resolve(folder));

/** PNG files by name. In 3D they show the first of the slices that lies across an axis. */
export function runPictures(
  folder: string,
  { field, loads }: Moment,
  snapshot: Snapshot | undefined,
  options: PictureOptions & Cuts,
): [name: string, png: Buffer][] {
  if (!options.pictures) return [];
  const summary = readSummary(folder);
  const { label, isFinal } = verdictOf(summary);
  const time = snapshot?.time ?? summary.time;
  const when = time !== undefined && `t = ${formatLength(time)}${field.si ? ' s' : ''}`;
  const stream = conditionsOf(readRunCase(folder));
  const plane = options.slices?.find((slice): slice is AxisPlane => 'axis' in slice);
  const [view, framing] = [
    flowViewer(field, loads),
    { ...options, plane, isUnsteady: field.isUnsteady },
  ];
  return [...new Set(options.pictures)].map((name) => {
    const shot =
      name === 'mesh' ? meshShot(meshViewer(field), framing) : flowShot(view, name, framing);
    const captions = {
      title: runTitle(folder, options),
      remark: [formatConditions(stream), when, shot.place].filter(Boolean).join(' · '),
      alarm: isFinal ? undefined : label,
      stream,
    };
    return [`${name}.png`, photograph(shot, options.size ?? USUAL_SIZE, captions)];
  });
}
