import { rgb } from 'd3-color';
import { PNG } from 'pngjs';

export interface Size {
  width: number;
  height: number;
}

export interface Area extends Size {
  left: number;
  top: number;
}

/** Red, green and blue, from 0 to 255. */
export type Colour = ArrayLike<number>;

/** Pixels rightward and downward, and toward the eye. */
export type Spot = readonly [x: number, y: number, nearness: number];

/** Past this many pixels, each gets 4 samples, not 9. */
const LARGE = 5e5;
/** Of a triangle's own size, so that round-off leaves no sample between two. */
const SLACK = 1e-6;
const PAETH_FILTER = 4;

export function colourOf(css: string): Colour {
  const { r, g, b } = rgb(css);
  return [r, g, b];
}

/** An image with several samples for each pixel, and a depth for each sample. Lengths are in pixels. */
export class Raster {
  private readonly size: Size;
  /** Samples along each side of a pixel. */
  private readonly fineness: number;
  private readonly across: number;
  private readonly colours: Uint8ClampedArray;
  private readonly nearness: Float32Array;

  constructor(size: Size, ground: Colour) {
    this.size = size;
    this.fineness = size.width * size.height > LARGE ? 2 : 3;
    this.across = size.width * this.fineness;
    const count = this.across * size.height * this.fineness;
    this.colours = new Uint8ClampedArray(3 * count);
    this.nearness = new Float32Array(count).fill(-Infinity);
    Buffer.from(this.colours.buffer).fill(Uint8Array.from(ground));
  }

  /** `colourAt` is given the weights of the second and third corners. */
  triangle(a: Spot, b: Spot, c: Spot, colourAt: (u: number, v: number) => Colour): void {
    const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
    const area = bx * cy - by * cx;
    if (!area) return;
    const [left, top] = [Math.min(a[0], b[0], c[0]), Math.min(a[1], b[1], c[1])];
    const [right, bottom] = [Math.max(a[0], b[0], c[0]), Math.max(a[1], b[1], c[1])];
    this.scan(left, top, right, bottom, (at, x, y) => {
      const u = ((x - a[0]) * cy - (y - a[1]) * cx) / area;
      const v = ((y - a[1]) * bx - (x - a[0]) * by) / area;
      if (u < -SLACK || v < -SLACK || u + v > 1 + SLACK) return;
      if (this.claim(at, a[2] + u * (b[2] - a[2]) + v * (c[2] - a[2])))
        this.put(at, colourAt(u, v));
    });
  }

  /** With round ends, so that the segments of a curve join. */
  line(from: Spot, to: Spot, width: number, colour: Colour): void {
    const [dx, dy, half] = [to[0] - from[0], to[1] - from[1], width / 2];
    const [left, top] = [Math.min(from[0], to[0]) - half, Math.min(from[1], to[1]) - half];
    const [right, bottom] = [left + Math.abs(dx) + width, top + Math.abs(dy) + width];
    this.scan(left, top, right, bottom, (at, x, y) => {
      const reach = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1);
      const t = Math.min(1, Math.max(0, reach));
      if ((x - from[0] - t * dx) ** 2 + (y - from[1] - t * dy) ** 2 > half * half) return;
      if (this.claim(at, from[2] + t * (to[2] - from[2]))) this.put(at, colour);
    });
  }

  /** Over all that is drawn. `coverAt` gives the share of the colour, by the place within the area. */
  paint(area: Area, colour: Colour, coverAt: (x: number, y: number) => number = () => 1): void {
    const { left, top, width, height } = area;
    this.scan(left, top, left + width, top + height, (at, x, y) => {
      const cover = coverAt(x - left, y - top);
      for (let k = 0; k < 3; k++)
        this.colours[3 * at + k] += cover * (colour[k] - this.colours[3 * at + k]);
    });
  }

  /** Flat colours pack best as they are, and smooth ones as differences from their neighbours. */
  png(isFlat = false): Buffer {
    const { fineness, across, colours } = this;
    const png = new PNG(this.size);
    for (let pixel = 0; pixel < png.width * png.height; pixel++) {
      const first = fineness * (across * Math.floor(pixel / png.width) + (pixel % png.width));
      for (let k = 0; k < 3; k++) {
        let sum = 0;
        for (let j = 0; j < fineness; j++)
          for (let i = 0; i < fineness; i++) sum += colours[3 * (first + j * across + i) + k];
        png.data[4 * pixel + k] = Math.round(sum / fineness ** 2);
      }
      png.data[4 * pixel + 3] = 255;
    }
    const filterType = isFlat ? 0 : PAETH_FILTER;
    return PNG.sync.write(png, { colorType: 2, filterType, deflateLevel: 6, deflateStrategy: 0 });
  }

  private scan(
    left: number,
    top: number,
    right: number,
    bottom: number,
    visit: (at: number, x: number, y: number) => void,
  ): void {
    const { fineness, across } = this;
    const first = Math.max(0, Math.ceil(left * fineness - 0.5));
    const last = Math.min(across - 1, right * fineness - 0.5);
    const lowest = Math.min(this.size.height * fineness - 1, bottom * fineness - 0.5);
    for (let j = Math.max(0, Math.ceil(top * fineness - 0.5)); j <= lowest; j++)
      for (let i = first; i <= last; i++)
        visit(j * across + i, (i + 0.5) / fineness, (j + 0.5) / fineness);
  }

  private claim(at: number, nearness: number): boolean {
    const isSeen = nearness >= this.nearness[at];
    if (isSeen) this.nearness[at] = nearness;
    return isSeen;
  }

  private put(at: number, colour: Colour): void {
    for (let k = 0; k < 3; k++) this.colours[3 * at + k] = colour[k];
  }
}
