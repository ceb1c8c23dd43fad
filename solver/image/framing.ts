import { wakeBox } from '../display/camera.ts';
import { formatLength } from '../display/format.ts';
import { along, boundingBox, centre, extent, type Box, type Point } from '../numerics/space.ts';
import { sizeOf } from '../post/layout.ts';
import type { AxisPlane, Picture } from '../post/picture.ts';

export interface FrameOptions {
  /** In 3D. Default: through the middle of the bodies. */
  plane?: AxisPlane;
  /** Whether to frame the bodies, and not their wake too. */
  closeUp?: boolean;
  /** A 2D wake is then framed at more length, for its vortices. */
  isUnsteady?: boolean;
}

/** What a close-up shows round the bodies, as shares of their longest and shortest sides. */
const CLOSE = { longest: 0.12, shortest: 0.33 };
/** Of a frame: it reaches this far past a slice, wherever that lies. */
const DEPTH = 0.01;

/** Such as `y = 0.5`. Round-off, beside the size of the box, reads as 0. */
export function planeText({ axis, position }: AxisPlane, within: Box): string {
  const isZero = Math.abs(position) < 1e-4 * sizeOf(within);
  return `${'xyz'[axis]} = ${formatLength(isZero ? 0 : position)}`;
}

function closeBox({ bodiesBox, focus }: Picture): Box {
  if (!bodiesBox) return focus;
  const ones = bodiesBox.min.map(() => 1);
  const reach = CLOSE.longest * sizeOf(bodiesBox) + CLOSE.shortest * Math.min(...extent(bodiesBox));
  return {
    min: along(bodiesBox.min, ones, -reach).map((x, k) => Math.max(x, focus.min[k])),
    max: along(bodiesBox.max, ones, reach).map((x, k) => Math.min(x, focus.max[k])),
  };
}

/** As the window first frames a result. A 3D slice ends with the frame. */
export function framingOf(setting: Picture, options: FrameOptions): Picture {
  const { closeUp, isUnsteady, plane = setting.plane } = options;
  const about = { ...setting, plane };
  const usual = isUnsteady && setting.dimension === 2 ? setting.focus : wakeBox(about);
  const box = closeUp ? closeBox(about) : usual;
  if (!plane || setting.dimension < 3) return { ...setting, focus: box };
  const reaching = (shift: number): Point =>
    centre(box).with(plane.axis, plane.position + shift * sizeOf(box));
  return { ...about, focus: boundingBox([box.min, box.max, reaching(-DEPTH), reaching(DEPTH)]) };
}

/** What a slice and the bodies fill of a frame. */
export function filled(framing: Picture): Picture {
  const { plane, bodiesBox, focus } = framing;
  if (!plane) return framing;
  const corners = [focus.min, focus.max].map((corner) => corner.with(plane.axis, plane.position));
  const bodies = bodiesBox ? [bodiesBox.min, bodiesBox.max] : [];
  return { ...framing, focus: boundingBox([...corners, ...bodies]) };
}
