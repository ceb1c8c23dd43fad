import { along, centre, difference, extent, type Box, type Point } from '../../numerics/space.ts';

/** Of the radius: the half-width of the square or cube that always stays as it is. */
const LEAST_CORE = 0.25;
/** Of the radius: how far out its corners may reach. The cells beyond them get thin. */
const CORE_REACH = 0.7;

/** Takes a square or cube to the disc or ball in it, by moving points toward its centre. */
export class Rounding {
  private readonly centre: Point;
  private readonly radius: number;
  /** The half-width of what stays. */
  private readonly core: number;

  constructor(domain: Box, core: Box | undefined) {
    this.centre = centre(domain);
    this.radius = Math.min(...extent(domain)) / 2;
    const wanted = core ? Math.max(this.shell(core.min), this.shell(core.max)) : 0;
    const most = (CORE_REACH * this.radius) / Math.sqrt(this.centre.length);
    this.core = Math.min(most, Math.max(LEAST_CORE * this.radius, wanted));
  }

  /** The point itself where it stays. Beyond the core, each ray is shortened evenly. */
  move(point: Point): Point {
    const shell = this.shell(point);
    if (shell <= this.core) return point;
    const offset = difference(point, this.centre);
    const length = Math.hypot(...offset);
    const start = (length * this.core) / shell;
    const fraction = (shell - this.core) / (this.radius - this.core);
    return along(this.centre, offset, (start + fraction * (this.radius - start)) / length);
  }

  /** The nearest point of the circle or sphere. */
  project(point: Point): Point {
    const offset = difference(point, this.centre);
    return along(this.centre, offset, this.radius / Math.hypot(...offset));
  }

  /** The half-width of the concentric square or cube through a point. */
  private shell(point: Point): number {
    return Math.max(...difference(point, this.centre).map(Math.abs));
  }
}
